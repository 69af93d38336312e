import { merge } from '@drivers/core';
import { expect, test } from 'vitest';
import { lockfile, needs } from '../../test/sketch.js';
import { packageLock } from '../index.js';

/** Each of `dependents` asks for x@^1.0.0, and an override gives it `forced`. */
function overridden(forced: string, ...dependents: string[]): string {
  const sketch = { '': needs(...dependents.map((name) => `${name} ^1.0.0`)), [`x@${forced}`]: {} };
  const mirror: Record<string, object> = { x: { version: forced } };
  for (const name of dependents) {
    sketch[`${name}@1.0.0`] = needs('x ^1.0.0');
    mirror[name] = { version: '1.0.0', requires: { x: forced } };
  }
  return lockfile(sketch, { lockfileVersion: 2, dependencies: mirror });
}

test('the mirror of a new package shows the override as the other side changed it', () => {
  const versions = { base: overridden('2.0.0', 'a'), ours: overridden('2.1.0', 'a'), theirs: overridden('2.0.0', 'a', 'b') };
  expect(merge(packageLock, versions).text).toBe(overridden('2.1.0', 'a', 'b'));
});
