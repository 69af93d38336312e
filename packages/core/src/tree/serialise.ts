import type { Draft } from '../format.js';
import { mapThree, VERSIONS, type Three, type Version } from '../three.js';
import type { Layout } from './layout.js';
import type { MergedContainer, Slot } from './merged.js';
import { printEntry, type Entry } from './nodes.js';

type Pieces = (string | Three<string>)[];
type Position = { readonly first: boolean; readonly last: boolean };

const MIDDLE: Position = { first: false, last: false };
const ALONE: Layout = { commas: 'none', trailingComma: false, gaps: undefined };

function hasComma(entry: Entry, { commas, trailingComma }: Layout, { last }: Position): boolean {
  if (commas === 'none') return false;
  return last ? trailingComma : commas === 'required' || entry.comma || !entry.trail.endsWith('\n');
}

function indentOf({ indent }: Entry, { gaps }: Layout, { first }: Position): string {
  return gaps ? (first ? gaps.first : gaps.rest) + indent.trimStart() : indent;
}

function write(pieces: Pieces, { open, slots, close, layout }: MergedContainer): void {
  // Which entry is first or last, and so has a comma, may depend on how a conflict is settled.
  const has = (version: Version) => (slot: Slot) => slot.kind === 'settled' || slot.entries[version] !== undefined;
  const ends = mapThree({ base: 0, ours: 0, theirs: 0 }, (_, version) => [
    slots.findIndex(has(version)),
    slots.findLastIndex(has(version)),
  ]);
  const edges = new Set(VERSIONS.flatMap((version) => ends[version]));

  pieces.push(open);
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index]!;
    if (slot.kind === 'settled' && !slot.inner && !layout.gaps && !edges.has(index)) {
      pieces.push(printEntry(slot.entry, hasComma(slot.entry, layout, MIDDLE)));
      continue;
    }
    const byPosition = (print: (position: Position, version: Version) => string): string | Three<string> => {
      if (slot.kind === 'settled' && !edges.has(index)) return print(MIDDLE, 'ours');
      const texts = mapThree(ends, ([first, last], version) => print({ first: index === first, last: index === last }, version));
      return texts.ours === texts.theirs && texts.ours === texts.base ? texts.ours : texts;
    };
    if (slot.kind === 'conflict') {
      pieces.push(
        byPosition((position, version) => {
          const entry = slot.entries[version];
          return entry ? printEntry({ ...entry, indent: indentOf(entry, layout, position) }, hasComma(entry, layout, position)) : '';
        }),
      );
      continue;
    }
    const { entry, inner } = slot;
    pieces.push(
      entry.lead,
      byPosition((position) => indentOf(entry, layout, position)),
      entry.head,
    );
    if (inner) write(pieces, inner);
    else pieces.push(entry.value.text);
    pieces.push(byPosition((position) => entry.beforeComma + (hasComma(entry, layout, position) ? ',' : '') + entry.trail));
  }
  pieces.push(close);
}

export function serialiseTree(root: Slot): Draft {
  const pieces: Pieces = [];
  write(pieces, { open: '', slots: [root], close: '', layout: ALONE });
  return pieces;
}
