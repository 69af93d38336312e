import type { EntryPath } from '../format.js';
import { otherSide, SIDES, type Three } from '../three.js';
import type { Walk } from './merge-entry.js';
import { entryAt, meaningOf, membersOf, printEntry, sameMeaning, type Entry, type Node } from './nodes.js';
import { relocate } from './relocate.js';

interface Placed {
  readonly path: EntryPath;
  readonly node: Node;
}

const nestedMaps = (node: Node): Entry[] => membersOf(node).filter(({ value }) => value.kind === 'map');
const byKey = (node: Node | undefined): Map<string, Node> => new Map(membersOf(node).map(({ key, value }) => [key, value]));

/** The maps in `tree` at paths that `other` lacks. With `edited`, only where that tree differs from `tree` too. */
function mapsOnlyIn(tree: Node, other: Node | undefined, edited?: Node, path: EntryPath = [], found: Placed[] = []): Placed[] {
  const nested = tree.text === other?.text || tree.text === edited?.text ? [] : nestedMaps(tree);
  if (nested.length === 0) return found;
  const [counterparts, edits] = [byKey(other), byKey(edited)];
  for (const { key, value } of nested) {
    const [counterpart, edit] = [counterparts.get(key), edits.get(key)];
    if (edited && (edit?.kind !== 'map' || edit.text === value.text)) continue;
    if (!counterpart && membersOf(value).length > 0) found.push({ path: [...path, key], node: value });
    mapsOnlyIn(value, counterpart, edit, [...path, key], found);
  }
  return found;
}

/** Whether an entry can be added at `path`: nothing is there, and nothing on the way was removed or is no map. */
function isFree(root: Entry, base: Entry, path: EntryPath): boolean {
  return path.every((_, depth) => {
    const prefix = path.slice(0, depth + 1);
    const entry = entryAt(root, prefix);
    return entry ? depth < path.length - 1 && entry.value.kind === 'map' : !entryAt(base, prefix);
  });
}

/** Where one side moved or renamed a map, whole and unmistakably, and the other edited it: moves it in all three. */
export function followMoves({ context, rules }: Walk, original: Three<Entry>): Three<Entry> {
  let roots = original;
  for (const mover of SIDES) {
    const editor = otherSide(mover);
    const candidates = mapsOnlyIn(roots.base.value, roots[mover].value, roots[editor].value);
    if (candidates.length === 0) continue;
    const [gone, arrived] = [mapsOnlyIn(roots.base.value, roots[mover].value), mapsOnlyIn(roots[mover].value, roots.base.value)];
    for (const { path: from, node } of candidates) {
      const twins = (placed: Placed[]): Placed[] => placed.filter((other) => meaningOf(other.node) === meaningOf(node));
      const [destination, ...rivals] = twins(arrived);
      const edited = entryAt(roots[editor], from);
      if (!destination || rivals.length > 0 || twins(gone).length > 1 || !edited || sameMeaning(edited.value, node)) continue;
      const to = destination.path;
      if ([from, to].some((path) => rules.isCollection?.(path.flatMap((key) => rules.keysOf?.(key) ?? key)))) continue;
      if (!isFree(roots.base, roots.base, to) || !isFree(roots[editor], roots.base, to)) continue;
      // A comment that the editor put on the old entry would not come along.
      const around = (entry: Entry): string => printEntry({ ...entry, value: node }, false).replace(/\s+/g, '');
      if (around(edited) !== around(entryAt(roots.base, from)!)) continue;
      roots = { ...roots, base: relocate(roots.base, roots[mover], from, to), [editor]: relocate(roots[editor], roots[mover], from, to) };
      context.choice({ entry: to, message: `${mover} moved it here from ${from.join('.')}, and the changes of ${editor} came along` });
    }
  }
  return roots;
}
