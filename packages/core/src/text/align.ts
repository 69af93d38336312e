import { diffArrays } from 'diff';
import type { Three } from '../three.js';

type Pair = readonly [left: number, right: number];

/** Myers' diff is quadratic in the edits. Past this many, a stretch counts as replaced. */
const MAX_EDITS = 500;

/** The longest subsequence of `pairs` in which the right indices rise. */
function longestRising(pairs: readonly Pair[]): Pair[] {
  const ends: number[] = [];
  const previous = pairs.map(([, right], index) => {
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (pairs[ends[middle]!]![1] < right) low = middle + 1;
      else high = middle;
    }
    ends[low] = index;
    return ends[low - 1];
  });
  const chain: Pair[] = [];
  for (let index = ends.at(-1); index !== undefined; index = previous[index]) chain.push(pairs[index]!);
  return chain.reverse();
}

function uniquePositions(items: readonly string[]): Map<string, number> {
  const positions = new Map<string, number>();
  items.forEach((item, index) => positions.set(item, positions.has(item) ? -1 : index));
  return positions;
}

function uniquePairs(left: readonly string[], right: readonly string[]): Pair[] {
  const inRight = uniquePositions(right);
  const pairs: Pair[] = [];
  for (const [item, index] of uniquePositions(left)) {
    const partner = inRight.get(item) ?? -1;
    if (index !== -1 && partner !== -1) pairs.push([index, partner]);
  }
  return longestRising(pairs);
}

function myersPairs(left: string[], right: string[]): Pair[] {
  const pairs: Pair[] = [];
  let [leftAt, rightAt] = [0, 0];
  for (const { added, removed, count } of diffArrays(left, right, { maxEditLength: MAX_EDITS }) ?? []) {
    if (added) rightAt += count;
    else if (removed) leftAt += count;
    else for (let step = 0; step < count; step++) pairs.push([leftAt++, rightAt++]);
  }
  return pairs;
}

/** For each item on the left, the index of its partner on the right, or -1. A patience diff. */
export function align(left: readonly string[], right: readonly string[]): Int32Array {
  const partners = new Int32Array(left.length).fill(-1);
  const stretches: [number, number, number, number][] = [[0, left.length, 0, right.length]];
  for (let stretch = stretches.pop(); stretch; stretch = stretches.pop()) {
    let [leftFrom, leftTo, rightFrom, rightTo] = stretch;
    const open = (): boolean => leftFrom < leftTo && rightFrom < rightTo;
    while (open() && left[leftFrom] === right[rightFrom]) partners[leftFrom++] = rightFrom++;
    while (open() && left[leftTo - 1] === right[rightTo - 1]) partners[--leftTo] = --rightTo;
    if (!open()) continue;

    const [leftPart, rightPart] = [left.slice(leftFrom, leftTo), right.slice(rightFrom, rightTo)];
    const anchors = uniquePairs(leftPart, rightPart);
    if (anchors.length === 0) {
      for (const [from, to] of myersPairs(leftPart, rightPart)) partners[leftFrom + from] = rightFrom + to;
      continue;
    }
    let [leftAt, rightAt] = [leftFrom, rightFrom];
    for (const [from, to] of anchors) {
      partners[leftFrom + from] = rightFrom + to;
      stretches.push([leftAt, leftFrom + from, rightAt, rightFrom + to]);
      [leftAt, rightAt] = [leftFrom + from + 1, rightFrom + to + 1];
    }
    stretches.push([leftAt, leftTo, rightAt, rightTo]);
  }
  return partners;
}

/** Cuts three sequences into items that all share, and the stretches between them that a side changed. */
export function alignThree({ base, ours, theirs }: Three<readonly string[]>): (string | Three<string[]>)[] {
  const [inOurs, inTheirs] = [align(base, ours), align(base, theirs)];
  const regions: (string | Three<string[]>)[] = [];
  let [baseFrom, oursFrom, theirsFrom] = [0, 0, 0];
  for (let at = 0; at <= base.length; at++) {
    const [oursAt, theirsAt] = [inOurs[at] ?? ours.length, inTheirs[at] ?? theirs.length];
    if (oursAt === -1 || theirsAt === -1) continue;
    if (at > baseFrom || oursAt > oursFrom || theirsAt > theirsFrom) {
      regions.push({ base: base.slice(baseFrom, at), ours: ours.slice(oursFrom, oursAt), theirs: theirs.slice(theirsFrom, theirsAt) });
    }
    if (at < base.length) regions.push(base[at]!);
    [baseFrom, oursFrom, theirsFrom] = [at + 1, oursAt + 1, theirsAt + 1];
  }
  return regions;
}
