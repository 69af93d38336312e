import { expect, test } from 'vitest';
import { split } from './split.js';

const lockfile = (packages, rest = {}) => JSON.stringify({ lockfileVersion: 3, packages, ...rest }, null, 2);
const PLAIN = lockfile({
  '': {},
  'node_modules/a': { version: '1.0.0', engines: { node: '>=20' } },
  'node_modules/b': { version: '1.0.0' },
});

test('reads what JSON.parse reads, and an entry that two files share is one object', () => {
  const known = new Map();
  const changed = PLAIN.replace('>=20', '>=22');
  const [first, second] = [split(PLAIN, known).data, split(changed, known).data];
  expect([first, second]).toEqual([JSON.parse(PLAIN), JSON.parse(changed)]);
  expect(second.packages['node_modules/b']).toBe(first.packages['node_modules/b']);
});

test('any damage to one character is declined, or read as JSON.parse reads it', () => {
  const known = new Map();
  split(PLAIN, known);
  for (let at = 0; at < PLAIN.length; at++) {
    for (const character of ['', ',', '"', '}', '{', '\n', 'x']) {
      const text = PLAIN.slice(0, at) + character + PLAIN.slice(at + 1);
      const found = split(text, known);
      if (found) expect(found.data, text).toEqual(JSON.parse(text));
    }
  }
});

test("a `packages` that only looks like the top level's is declined", () => {
  expect(split(PLAIN.replace('"lockfileVersion": 3,', '"other": {').replace(/\}$/, '}}'), new Map())).toBeUndefined();
});
