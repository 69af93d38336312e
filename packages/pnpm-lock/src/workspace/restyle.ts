import { sideToTake, type Sides, type Three } from '@drivers/core';
import {
  changedOrOurs,
  containerOf,
  entryOf,
  mapThree,
  membersOf,
  VERSIONS,
  type Container,
  type Entry,
  type Node,
} from '@drivers/core/internal';
import { NO_VALUE } from './tree.js';

type Entries = Three<Entry | undefined>;

const isBlock = (node: Node | undefined): node is Container & { readonly body: { readonly commas: 'none' } } =>
  node !== undefined && node.kind !== 'scalar' && node.body.commas === 'none';
const indentOf = (node: Node | undefined): number | undefined => (isBlock(node) ? node.body.entries[0]?.indent.length : undefined);

function withEntries(container: Container, entries: readonly Entry[]): Container {
  return containerOf(container.kind, { ...container.body, entries });
}

/** Moves every line of an entry by `columns`. */
function shift(entry: Entry, columns: number): Entry {
  const move = (spaces: string): string => ' '.repeat(Math.max(0, spaces.length + columns));
  const lines = (text: string): string => text.replace(/^ *(?=\S)/gm, move);
  const laterLines = (text: string): string => text.replace(/(?<=\n) *(?=\S)|(?<=\n) +$/g, move);
  const { value } = entry;
  let moved: Node = value.kind === 'scalar' ? { ...value, text: laterLines(value.text) } : value;
  if (value.kind !== 'scalar' && value.text.includes('\n')) {
    const { body } = value;
    const ownLines = body.commas === 'none' || body.open.endsWith('\n');
    if (ownLines)
      moved = containerOf(value.kind, { ...body, entries: body.entries.map((inner) => shift(inner, columns)), close: lines(body.close) });
  }
  return { ...entry, lead: lines(entry.lead), indent: move(entry.indent), head: laterLines(entry.head), value: moved };
}

/** Rewrites a flow collection, or a key with no value, as a block whose members stand at `indent`. */
function asBlock(entry: Entry, kind: Container['kind'], indent: number): Entry {
  const { value } = entry;
  if (isBlock(value)) {
    const columns = indent - (indentOf(value) ?? indent);
    return columns === 0
      ? entry
      : {
          ...entry,
          value: withEntries(
            value,
            value.body.entries.map((member) => shift(member, columns)),
          ),
        };
  }
  if (value !== NO_VALUE && value.kind !== kind) return entry;
  const body = value.kind === 'scalar' ? undefined : value.body;
  const entries = (body?.entries ?? []).map(({ key, lead, head, value: member, trail }) =>
    entryOf(member, {
      key,
      lead,
      indent: ' '.repeat(indent),
      head: kind === 'list' ? `- ${head}` : head.replace(/:$/, member === NO_VALUE ? ':' : ': '),
      trail: trail.endsWith('\n') ? trail : '\n',
    }),
  );
  const comment = body?.open.includes('#') ? body.open.slice(1) : '';
  const open = comment && entry.trail.trim() === '' ? comment : entry.trail + comment;
  const close = body?.close.replace(/[^\n]*$/, '') ?? '';
  return { ...entry, head: entry.head.trimEnd(), trail: '', value: containerOf(kind, { open, entries, close, commas: 'none' }) };
}

/** Where both sides changed a collection, gives its versions one style and indentation, so that their members can be mixed. */
function unifyEntries(given: Entries): Entries {
  if (sideToTake(given, (a, b) => a?.value.text === b?.value.text)) return given;
  const indents = mapThree(given, (entry) => indentOf(entry?.value));
  const kind = VERSIONS.map((version) => given[version]?.value).findLast(isBlock)?.kind;
  const indent = changedOrOurs(mapThree(indents, (own) => own ?? indents.base)) ?? indents.ours ?? indents.theirs;
  if (!kind || indent === undefined) return given;
  const entries = mapThree(given, (entry) => entry && asBlock(entry, kind, indent));
  if (kind === 'list') return entries;

  const members = mapThree(entries, (entry) => new Map(membersOf(entry?.value).map((member) => [member.key, member])));
  const unified = new Map<Entry | undefined, Entry | undefined>();
  for (const key of new Set([...members.ours.keys(), ...members.theirs.keys()])) {
    const before = mapThree(members, (own) => own.get(key));
    const after = unifyEntries(before);
    for (const version of VERSIONS) unified.set(before[version], after[version]);
  }
  return mapThree(entries, (entry) =>
    entry?.value.kind === 'map'
      ? {
          ...entry,
          value: withEntries(
            entry.value,
            membersOf(entry.value).map((member) => unified.get(member) ?? member),
          ),
        }
      : entry,
  );
}

export function inOneStyle(roots: Sides<Entry>): Sides<Entry> {
  return unifyEntries(roots) as Sides<Entry>;
}
