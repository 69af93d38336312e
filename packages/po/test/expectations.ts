import { takeHalves } from '@drivers/testing';
import { expect } from 'vitest';
import { catalog, mergeCatalogs } from './catalogs.js';

type Version = string | readonly string[];

const textOf = (version: Version): string => catalog(...[version].flat());

/** The merge is clean and gives exactly `expected`, whichever side is ours. */
export function expectMerge(base: Version, one: Version, other: Version, expected: Version): void {
  for (const { text, conflicts } of [mergeCatalogs(base, one, other), mergeCatalogs(base, other, one)]) {
    expect(conflicts).toEqual([]);
    expect(text).toBe(textOf(expected));
  }
}

/** There is one conflict, for `cause`, and the halves of its markers give these files, whichever side is ours. */
export function expectConflict(
  base: Version,
  one: Version,
  other: Version,
  cause: RegExp,
  halves: readonly Version[] = [one, other],
): void {
  const [straight, swapped] = [mergeCatalogs(base, one, other), mergeCatalogs(base, other, one)];
  for (const { conflicts } of [straight, swapped]) expect(conflicts.map(({ message }) => message)).toEqual([expect.stringMatching(cause)]);
  expect([takeHalves(straight.text, 'ours'), takeHalves(straight.text, 'theirs')]).toEqual(halves.map(textOf));
  expect([takeHalves(swapped.text, 'theirs'), takeHalves(swapped.text, 'ours')]).toEqual(halves.map(textOf));
}
