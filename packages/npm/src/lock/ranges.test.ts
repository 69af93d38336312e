import semver from 'semver';
import { expect, test } from 'vitest';
import { satisfies, unalias } from './ranges.js';

test('agrees with semver on every pair of plain versions and ranges', () => {
  const numbers = [0, 2, 10];
  const versions = numbers.flatMap((major) => numbers.flatMap((minor) => numbers.map((patch) => `${major}.${minor}.${patch}`)));
  const bounds = [...versions, '0', '2', '0.x', '2.x', '0.0', '0.2', '2.2', '0.0.x', '2.2.x'];
  const ranges = ['', '^', '~', '>=', '>= ', '<', '^0.0.2 || ~'].flatMap((operator) => bounds.map((bound) => operator + bound));
  const disagreements = ranges.flatMap((range) =>
    [...versions, '2.2.2-beta.1']
      .filter((version) => satisfies(version, range) !== semver.satisfies(version, range))
      .map((version) => `${version} ${range}`),
  );
  expect(disagreements).toEqual([]);
});

test('has no answer for what is not a range', () => {
  for (const specifier of ['latest', 'file:../lib', 'someone/lib#main']) expect(satisfies('1.0.0', specifier)).toBeUndefined();
});

test('admits prereleases on request', () => {
  expect(satisfies('1.1.0-rc.1', '^1.0.0')).toBe(false);
  expect(satisfies('1.1.0-rc.1', '^1.0.0', 'always')).toBe(true);
});

test('takes an alias apart', () => {
  expect(unalias('old', 'npm:@scope/real@^1.0.0')).toEqual({ name: '@scope/real', range: '^1.0.0' });
  expect(unalias('old', 'npm:real')).toEqual({ name: 'real', range: '*' });
  expect(unalias('real', '^1.0.0')).toEqual({ name: 'real', range: '^1.0.0' });
});
