import { mapThree, otherSide, SIDES, sideToTake, type Side, type Three } from '../three.js';
import { byCodeUnit, sharedSorting, type Comparator } from './sorting.js';

export interface OrderHints {
  /** The text by which a key sorts, if that is not the key. */
  readonly label?: (key: string) => string;
  /** Whether a heading or a blank line stands before the key. */
  readonly opensGroup?: (key: string, side: Side) => boolean;
  /** Orders additions that follow the same key, where the comments between them tell. */
  readonly rank?: (key: string) => number;
  /** False where the keys may look sorted by chance, and a side's additions must stay together. */
  readonly maySort?: boolean;
}

export interface MergedOrder {
  readonly keys: string[];
  /** Both sides moved keys, differently. One side's order was used. */
  readonly rivalOrders: boolean;
  /** Both sides put keys in the same place, so their order there is a convention. */
  readonly sharedPlace: boolean;
}

/** Keys that only one side has, in a row, and the base position that they follow. */
interface Run {
  readonly side: Side;
  readonly follows: number;
  readonly keys: string[];
}

export function sameSequence(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}

/** Picks a side by its content, so that a rebase, which swaps the sides, picks the same one. */
function impartialSide(keys: Three<readonly string[]>): Side {
  const at = keys.ours.findIndex((key, index) => key !== keys.theirs[index]);
  return at === -1 || keys.ours[at]! < keys.theirs[at]! ? 'ours' : 'theirs';
}

/**
 * Orders the keys that survive a merge. Keys are unique within a version. A side that reordered them is
 * followed, an added key stays beside its neighbour, and what was sorted stays sorted.
 */
export function mergeOrder(keys: Three<readonly string[]>, survives: (key: string) => boolean, hints: OrderHints = {}): MergedOrder {
  const { label = (key) => key, opensGroup, rank = () => 0, maySort = true } = hints;
  if (sameSequence(keys.ours, keys.theirs)) return { keys: keys.ours.filter(survives), rivalOrders: false, sharedPlace: false };

  const inBase = new Map<string, number>();
  keys.base.forEach((key, index) => inBase.set(key, index));
  const [inOurs, inTheirs] = [new Set(keys.ours), new Set(keys.theirs)];
  const shared = new Set(keys.ours.filter((key) => inTheirs.has(key)));
  const spines = mapThree(keys, (list) => list.filter((key) => shared.has(key)));
  const oldSpines = mapThree(spines, (list) => list.filter((key) => inBase.has(key)));
  const reordered = !sameSequence(oldSpines.ours, oldSpines.theirs);
  const mover = reordered ? sideToTake(oldSpines, sameSequence) : undefined;
  const leader = mover ?? impartialSide(spines);

  const runsAfter = new Map<string | undefined, Run[]>();
  for (const side of SIDES) {
    let anchor: string | undefined;
    let run: Run | undefined;
    let follows = -1;
    const own = side === 'ours' ? inOurs : inTheirs;
    for (const key of keys[side]) {
      if (inBase.has(key)) [follows, run] = [inBase.get(key)!, undefined];
      if (shared.has(key)) [anchor, run] = [key, undefined];
      else if (survives(key)) {
        // What stands in for a base key takes its place, behind what the other side put before that key.
        const replaces = !inBase.has(key) && follows + 1 < keys.base.length && !own.has(keys.base[follows + 1]!);
        if (!run)
          runsAfter.set(anchor, [...(runsAfter.get(anchor) ?? []), (run = { side, follows: follows + (replaces ? 0.5 : 0), keys: [] })]);
        run.keys.push(key);
      }
    }
  }

  let [sharedGap, sharedPlace] = [false, false];
  const merged: string[] = [];
  const opens = (run: Run): number => Number(opensGroup?.(run.keys[0]!, run.side) ?? false);
  for (const anchor of [undefined, ...spines[leader]]) {
    if (anchor !== undefined && survives(anchor)) merged.push(anchor);
    const runs = runsAfter.get(anchor);
    if (!runs) continue;
    if (runs.some((run) => run.side !== runs[0]!.side)) {
      sharedGap = true;
      sharedPlace ||= new Set(runs.map(({ follows }) => follows)).size < runs.length;
      const first = (run: Run): string => label(run.keys[0]!);
      const byPlace = (a: Run, b: Run): number => rank(a.keys[0]!) - rank(b.keys[0]!) || a.follows - b.follows || opens(a) - opens(b);
      runs.sort((a, b) => byPlace(a, b) || byCodeUnit(first(a), first(b)) || byCodeUnit(a.keys[0]!, b.keys[0]!));
    }
    for (const run of runs) for (const key of run.keys) merged.push(key);
  }

  let sorting: Comparator | undefined;
  if (maySort && (sharedGap || reordered)) {
    const labels = (side: Side): string[] => keys[side].map(label);
    sorting = sharedSorting(labels('ours'), labels('theirs'));
    // A side that sorted an unsorted list wants the other side's additions sorted in too.
    if (mover && keys[mover].length > 2 && !sharedSorting(keys[otherSide(mover)].map(label))) sorting ??= sharedSorting(labels(mover));
  }
  const grouped = opensGroup && [...runsAfter.values()].flat().some((run) => !inBase.has(run.keys[0]!) && opens(run));
  if (sorting && !grouped) merged.sort((a, b) => sorting(label(a), label(b)));
  return { keys: merged, rivalOrders: reordered && !mover, sharedPlace };
}
