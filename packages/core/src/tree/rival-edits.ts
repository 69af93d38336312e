import { SIDES, type Side } from '../three.js';
import type { Ids } from './match.js';

/** For each base item that the side dropped, the new items between the same surviving neighbours. */
function replacements(ids: Ids, side: Side): Map<string, readonly string[]> {
  const [inBase, inSide] = [new Set(ids.base), new Set(ids[side])];
  const addedAfter = new Map<string | undefined, string[]>([[undefined, []]]);
  let anchor: string | undefined;
  for (const id of ids[side]) {
    if (inBase.has(id)) addedAfter.set((anchor = id), []);
    else addedAfter.get(anchor)!.push(id);
  }
  const replaced = new Map<string, readonly string[]>();
  anchor = undefined;
  for (const id of ids.base) {
    if (inSide.has(id)) anchor = id;
    else replaced.set(id, addedAfter.get(anchor)!);
  }
  return replaced;
}

/** The items, old and new, of each place where the sides replaced one item in different ways. */
export function rivalEdits(ids: Ids): Set<string> {
  const [ours, theirs] = [replacements(ids, 'ours'), replacements(ids, 'theirs')];
  const [inOurs, inTheirs] = [new Set(ids.ours), new Set(ids.theirs)];
  const rivals = new Set<string>();
  for (const [id, byOurs] of ours) {
    const byTheirs = theirs.get(id);
    if (!byTheirs) continue;
    const [onlyOurs, onlyTheirs] = [byOurs.filter((added) => !inTheirs.has(added)), byTheirs.filter((added) => !inOurs.has(added))];
    // Where one side's replacement is part of the other's, both made that edit and the rest is an addition.
    const agreed = (byOurs.length > 0 && onlyOurs.length === 0) || (byTheirs.length > 0 && onlyTheirs.length === 0);
    if (!agreed && onlyOurs.length + onlyTheirs.length > 0) for (const rival of [id, ...onlyOurs, ...onlyTheirs]) rivals.add(rival);
  }
  for (const side of SIDES) {
    // An addition between two items that the other side replaced together has lost its place.
    const [replaced, own] = side === 'ours' ? [theirs, inOurs] : [ours, inTheirs];
    const inBase = new Set(ids.base);
    let previous: string | undefined;
    let added: string[] = [];
    for (const id of ids[side]) {
      if (!inBase.has(id)) {
        if (!inOurs.has(id) || !inTheirs.has(id)) added.push(id);
        continue;
      }
      const replacement = replaced.get(id);
      if (added.length > 0 && previous !== undefined && replacement?.length && replacement === replaced.get(previous)) {
        for (const rival of [previous, ...added, id, ...replacement.filter((other) => !own.has(other))]) rivals.add(rival);
      }
      [previous, added] = [id, []];
    }
  }
  return rivals;
}
