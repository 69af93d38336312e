import type { EntryPath, Note } from '../format.js';
import { sameSequence } from '../rules/order.js';
import { otherSide, SIDES, type Side, type Three } from '../three.js';
import type { Walk } from './merge-entry.js';
import { entryAt, meaningOf, membersOf, printEntry, sameMeaning, type Entry, type Node } from './nodes.js';
import { relocate } from './relocate.js';

interface Placed {
  readonly path: EntryPath;
  readonly node: Node;
}

interface Move {
  readonly from: EntryPath;
  readonly to: EntryPath;
  readonly node: Node;
}

/** Looks up the members of a map. Versions mostly keep their order, so the index is built only when a guess fails. */
function finderIn(node: Node | undefined): (key: string) => Node | undefined {
  const members = membersOf(node);
  let places: Map<string, number> | undefined;
  let next = 0;
  return (key) => {
    const place = members[next]?.key === key ? next : (places ??= new Map(members.map((member, index) => [member.key, index]))).get(key);
    if (place === undefined) return undefined;
    next = place + 1;
    return members[place]!.value;
  };
}

/** The maps in `tree` at paths that `other` lacks. Skips what `ignored` has just as `tree` does. */
function mapsOnlyIn(tree: Node, other: Node | undefined, ignored?: Node, path: EntryPath = [], found: Placed[] = []): Placed[] {
  const nested = tree.text === other?.text ? [] : membersOf(tree).filter(({ value }) => value.kind === 'map');
  if (nested.length === 0) return found;
  const [inOther, inIgnored] = [finderIn(other), finderIn(ignored)];
  nested.forEach(({ key, value }) => {
    const counterpart = inOther(key);
    const twin = inIgnored(key);
    if (twin?.text === value.text || counterpart?.text === value.text) return;
    if (!counterpart && membersOf(value).length > 0) found.push({ path: [...path, key], node: value });
    mapsOnlyIn(value, counterpart, twin, [...path, key], found);
  });
  return found;
}

/** `undefined` for a meaning that several of them have. */
function byMeaning(maps: readonly Placed[]): Map<string, Placed | undefined> {
  const index = new Map<string, Placed | undefined>();
  for (const placed of maps) index.set(meaningOf(placed.node), index.has(meaningOf(placed.node)) ? undefined : placed);
  return index;
}

/** Whether the map is boilerplate, such as `{ "optional": true }`, that a new entry could share with a removed one. */
function mayBeChance(base: Entry, mover: Entry, { from, to, node }: Move): boolean {
  const siblings = membersOf(entryAt(base, from.slice(0, -1))?.value);
  if (siblings.some(({ value }) => value !== node && sameMeaning(value, node))) return true;
  const [only, ...others] = membersOf(node);
  if (others.length > 0 || only!.value.kind !== 'scalar' || from.at(-1) === to.at(-1)) return false;
  // One plain value under a new name says little, unless it stays in its place.
  const placeIn = (root: Entry, path: EntryPath): string[] => {
    const keys = membersOf(entryAt(root, path.slice(0, -1))?.value).map(({ key }) => key);
    return [...path.slice(0, -1), keys[keys.indexOf(path.at(-1)!) - 1] ?? ''];
  };
  return /^(?:true|false|null)$/.test(only!.value.text) || !sameSequence(placeIn(base, from), placeIn(mover, to));
}

/** The maps that `mover` moved whole, and that the other side did not leave alone. Look-alikes make a move mistakable. */
function movesOf(roots: Three<Entry>, mover: Side): Move[] {
  const [base, moved] = [roots.base.value, roots[mover].value];
  const candidates = mapsOnlyIn(base, moved, roots[otherSide(mover)].value);
  if (candidates.length === 0) return [];
  const [gone, arrived] = [byMeaning(mapsOnlyIn(base, moved)), byMeaning(mapsOnlyIn(moved, base))];
  const moves: Move[] = [];
  for (const { path: from, node } of candidates) {
    const to = gone.get(meaningOf(node)) && arrived.get(meaningOf(node))?.path;
    // A map comes right before those inside it, which move with it.
    if (!to || moves.at(-1)?.from.every((key, depth) => key === from[depth])) continue;
    if (!mayBeChance(roots.base, roots[mover], { from, to, node })) moves.push({ from, to, node });
  }
  return moves;
}

/** Whether an entry can be added at `path`: nothing is there, and nothing on the way was removed or is no map. */
function isFree(root: Entry, base: Entry, path: EntryPath): boolean {
  return path.every((_, depth) => {
    const prefix = path.slice(0, depth + 1);
    const entry = entryAt(root, prefix);
    return entry ? depth < path.length - 1 && entry.value.kind === 'map' : !entryAt(base, prefix);
  });
}

/**
 * Where one side moved or renamed a map and the other edited it, moves it in all three. Where the other
 * removed it or moved it elsewhere, it is contested.
 */
export function followMoves({ context, rules }: Walk, original: Three<Entry>): { roots: Three<Entry>; contested: Note[] } {
  let roots = original;
  const contested: Note[] = [];
  const spelledOut = (path: EntryPath): EntryPath => path.flatMap((key) => rules.keysOf?.(key) ?? key);
  for (const mover of SIDES) {
    const editor = otherSide(mover);
    for (const { from, to, node } of movesOf(original, mover)) {
      // An earlier move may have carried this one along.
      if (!entryAt(roots.base, from) || !entryAt(roots[mover], to)) continue;
      if (rules.isCollection?.(spelledOut(from)) || rules.isCollection?.(spelledOut(to)) || entryAt(roots[editor], to)) continue;
      const moved = `${mover} moved it here from ${spelledOut(from).join('.')}`;
      const edited = entryAt(roots[editor], from);
      if (!edited) contested.push({ entry: spelledOut(to), message: `${moved}, which ${editor} removed or moved elsewhere` });
      if (edited?.value.kind !== 'map' || sameMeaning(edited.value, node)) continue;
      if (!isFree(roots.base, roots.base, to) || !isFree(roots[editor], roots.base, to)) continue;
      // A comment that the editor put on the old entry would not come along.
      const around = (entry: Entry): string => printEntry({ ...entry, value: node }, false).replace(/\s+/g, '');
      if (around(edited) !== around(entryAt(roots.base, from)!)) continue;
      roots = { ...roots, base: relocate(roots.base, roots[mover], from, to), [editor]: relocate(roots[editor], roots[mover], from, to) };
      context.choice({ entry: spelledOut(to), message: `${moved}, and the changes of ${editor} came along` });
    }
  }
  return { roots, contested };
}
