export type Side = 'ours' | 'theirs';
export type Version = 'base' | Side;

/** One thing as the common ancestor and the two sides have it. */
export interface Three<T> {
  readonly base: T;
  readonly ours: T;
  readonly theirs: T;
}

/** Like `Three`, but with no base when both sides added the thing. */
export interface Sides<T> {
  readonly base: T | undefined;
  readonly ours: T;
  readonly theirs: T;
}

export const SIDES: readonly Side[] = ['ours', 'theirs'];
export const VERSIONS: readonly Version[] = ['base', 'ours', 'theirs'];

export function otherSide(side: Side): Side {
  return side === 'ours' ? 'theirs' : 'ours';
}

export function mapThree<T, U>(three: Three<T>, map: (value: T, version: Version) => U): Three<U> {
  return { base: map(three.base, 'base'), ours: map(three.ours, 'ours'), theirs: map(three.theirs, 'theirs') };
}

export function mapSides<T, U>({ base, ours, theirs }: Sides<T>, map: (value: T, version: Version) => U): Sides<U> {
  return { base: base === undefined ? undefined : map(base, 'base'), ours: map(ours, 'ours'), theirs: map(theirs, 'theirs') };
}

/** The trivial cases of a three-way merge; `undefined` when the sides changed the value differently. */
export function sideToTake<T>(three: Three<T>, same: (a: T, b: T) => boolean = Object.is): Side | undefined {
  if (same(three.base, three.theirs) || same(three.ours, three.theirs)) return 'ours';
  return same(three.base, three.ours) ? 'theirs' : undefined;
}

/** For matters of form, where a clash is not worth a conflict: the changed value, else ours. */
export function changedOrOurs<T>(three: Three<T>): T {
  return three[sideToTake(three) ?? 'ours'];
}
