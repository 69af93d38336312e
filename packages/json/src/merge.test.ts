import { merge } from '@drivers/core';
import { describe, expect, test } from 'vitest';
import { json } from './index.js';

const CONFLICT = Symbol('conflict');

function outcome(path, values, options?) {
  const [base, ours, theirs] = values.map((value) => (value === undefined ? '' : JSON.stringify(value, null, 2)));
  const { text, conflicts } = merge(json, { base, ours, theirs }, { path, options });
  return conflicts.length > 0 ? CONFLICT : JSON.parse(text);
}

/** Key order counts, and so does getting the same from a rebase. */
function expectBothWays(path, base, ours, theirs, expected, options?) {
  for (const result of [outcome(path, [base, ours, theirs], options), outcome(path, [base, theirs, ours], options)]) {
    expect(result).toEqual(expected);
    expect(JSON.stringify(result)).toBe(JSON.stringify(expected));
  }
}

describe('any JSON', () => {
  test.each([
    [
      'different keys, sorted',
      { a: 1, z: 1 },
      { a: 1, c: 1, y: 1, z: 1 },
      { a: 1, b: 1, d: 1, z: 1 },
      { a: 1, b: 1, c: 1, d: 1, y: 1, z: 1 },
    ],
    ['different keys, unsorted', { z: 1, a: 1 }, { z: 1, n: 1, a: 1 }, { z: 1, a: 1, b: 1 }, { z: 1, n: 1, a: 1, b: 1 }],
    ['one side sorted the keys', { c: 1, a: 1, e: 1 }, { a: 1, c: 1, e: 1 }, { c: 1, a: 1, e: 1, b: 1 }, { a: 1, b: 1, c: 1, e: 1 }],
    ['one new key in two places', { a: 1, b: 1 }, { n: 1, a: 1, b: 1 }, { a: 1, b: 1, n: 1 }, { a: 1, b: 1, n: 1 }],
    ['one new key in two places, two values', { a: 1, b: 1 }, { n: 1, a: 1, b: 1 }, { a: 1, b: 1, n: 2 }, CONFLICT],
    ['both added the file', undefined, { a: { x: 1 } }, { a: { y: 1 } }, { a: { x: 1, y: 1 } }],
    ['changed and removed', { a: 1, b: 1 }, { a: 2, b: 1 }, { b: 1 }, CONFLICT],
    ['a number is no version', { version: '1.0.0' }, { version: '1.1.0' }, { version: '1.2.0' }, CONFLICT],
    ['a string is no number', { a: 0 }, { a: 1 }, { a: '1' }, CONFLICT],
    ['renamed and edited', { a: { x: 1, y: 1 } }, { b: { x: 1, y: 1 } }, { a: { x: 2, y: 1 } }, { b: { x: 2, y: 1 } }],
    [
      'moved deeper and edited',
      { a: { x: 1 }, k: 1 },
      { k: 1, g: { a: { x: 1 } } },
      { a: { x: 1, y: 1 }, k: 1 },
      { k: 1, g: { a: { x: 1, y: 1 } } },
    ],
    ['copied twice and edited', { a: { x: 1 } }, { b: { x: 1 }, c: { x: 1 } }, { a: { x: 2 } }, CONFLICT],
    ['renamed with a change, and edited', { a: { x: 1, y: 1 } }, { b: { x: 1, y: 2 } }, { a: { x: 2, y: 1 } }, CONFLICT],
    ['a flag that only looks moved', { a: { optional: true } }, { b: { optional: true } }, { a: { optional: false } }, CONFLICT],
    [
      'boilerplate that only looks moved',
      { a: { x: 1, y: 1 }, k: { x: 1, y: 1 } },
      { b: { x: 1, y: 1 }, k: { x: 1, y: 1 } },
      { a: { x: 2, y: 1 }, k: { x: 1, y: 1 } },
      CONFLICT,
    ],
    ['one value under another name and parent', { a: { v: '1' }, g: {} }, { g: { b: { v: '1' } } }, { a: { v: '2' }, g: {} }, CONFLICT],
    ['renamed twice', { a: { x: 1 } }, { b: { x: 1 } }, { c: { x: 1 } }, CONFLICT],
    ['renamed and removed', { a: { x: 1 }, k: 1 }, { b: { x: 1 }, k: 1 }, { k: 1 }, CONFLICT],
    ['list additions and removals', ['a', 'b', 'c'], ['b', 'c', 'e'], ['a', 'b', 'd'], ['b', 'd', 'e']],
    ['neighbouring list edits', ['error', 'tab'], ['warn', 'tab'], ['error', 'space'], ['warn', 'space']],
    ['two edits of one item', ['a', 'b'], ['a', 'x'], ['a', 'y'], CONFLICT],
    ['an item edited and removed', ['a', 'b'], ['a', 'x'], ['a'], CONFLICT],
    ['one reordering', ['x', 'a', 'm'], ['m', 'x', 'a'], ['x', 'n', 'a', 'm'], ['m', 'x', 'n', 'a']],
    ['two reorderings', ['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b'], CONFLICT],
    ['both added a list', {}, { l: ['a'] }, { l: ['b'] }, CONFLICT],
    ['an addition before a replaced item', ['build', 'test'], ['lint', 'build', 'test'], ['compile', 'test'], ['lint', 'compile', 'test']],
    ['an addition between replaced items', ['node', 'a.js'], ['bun', 'a.ts'], ['node', 'inspect', 'a.js'], CONFLICT],
    ['two options for one lint rule', ['error'], ['error', 'single'], ['error', 'double'], CONFLICT],
    ['two additions to a list of mixed types', [2], [2, { max: 100 }], [2, { max: 120 }], CONFLICT],
    ['one plugin, with and without options', ['a'], ['a', 'b'], [['b', { loose: true }], 'a'], CONFLICT],
    ['one flag with two values', ['build'], ['build', '--mode', 'dev'], ['build', '--mode=prod'], CONFLICT],
    [
      'one value under another name and in another place',
      { login: { title: 'T' }, z: 1 },
      { z: 1, about: { title: 'T' } },
      { login: { title: 'In' }, z: 1 },
      CONFLICT,
    ],
    ['a tuple', [0, 0, 0], [9, 0, 0], [0, 0, 9], [9, 0, 9]],
    ['a range', [10, 20], [20, 30], [10, 25], CONFLICT],
    ['arguments stay together', ['run'], ['run', '--a', 'z'], ['run', '--b', 'y'], ['run', '--a', 'z', '--b', 'y']],
    ['arguments with one value', ['run'], ['run', '--a', '1'], ['run', '--b', '1'], CONFLICT],
    [
      'objects by id',
      [
        { id: 1, v: 0 },
        { id: 2, v: 0 },
      ],
      [
        { id: 2, v: 0 },
        { id: 1, v: 0 },
      ],
      [
        { id: 1, v: 5 },
        { id: 2, v: 0 },
      ],
      [
        { id: 2, v: 0 },
        { id: 1, v: 5 },
      ],
    ],
    ['one id added twice', [{ id: 1 }], [{ id: 1 }, { id: 2, v: 1 }], [{ id: 2, v: 2 }, { id: 1 }], CONFLICT],
    [
      'objects by neighbours',
      [{ p: 1, q: 1 }, { r: 1 }],
      [{ p: 2, q: 1 }, { r: 1 }],
      [{ p: 1, q: 2 }, { r: 1 }],
      [{ p: 2, q: 2 }, { r: 1 }],
    ],
    ['an object replaced and edited', [{ p: 1, q: 1 }], [{ p: 7, q: 7 }], [{ p: 1, q: 1, r: 1 }], CONFLICT],
  ])('%s', (_, base, ours, theirs, expected) => expectBothWays('data.json', base, ours, theirs, expected));
});

describe('package.json', () => {
  const depending = (specifier) =>
    specifier === CONFLICT ? CONFLICT : { dependencies: { kept: '1.0.0', ...(specifier && { lib: specifier }) } };

  test.each([
    ['^1.0.0', '^1.10.0', '^1.9.0', '^1.10.0'],
    [null, '~2.1', '~2.3', '~2.3'],
    ['1.0.0', '2.0.0-rc.1', '2.0.0', '2.0.0'],
    ['npm:@scope/other@^1.0.0', 'npm:@scope/other@^1.1.0', 'npm:@scope/other@^1.2.0', 'npm:@scope/other@^1.2.0'],
    ['^2.0.0', '^1.0.0', '^3.0.0', CONFLICT],
    ['^2.0.0', '^1.0.0', '^3.0.0', '^3.0.0', { versions: 'highest' }],
    ['^1.0.0', '^2.0.0', '^3.0.0', CONFLICT, { versions: 'conflict' }],
    ['^1.0.0', null, '^2.0.0', null],
    ['^1.0.0', null, '^2.0.0', CONFLICT, { versions: 'conflict' }],
    ['^2.0.0', null, '^1.0.0', CONFLICT],
    ['^1.0.0', null, '2.0.0', CONFLICT],
    ['^1.0.0', 'workspace:*', '^2.0.0', 'workspace:*'],
    ['^1.0.0', 'workspace:*', '^0.9.0', CONFLICT],
    ['^1.0.0', '1.0.0', '^1.2.0', CONFLICT],
    ['^1.0.0', '1.0.0', '^1.2.0', CONFLICT, { versions: 'highest' }],
    ['^1.0.0', 'npm:fork@^2.0.0', '^1.2.0', CONFLICT],
    ['^1.0.0', 'github:someone/lib#v2.0.0', '^1.2.0', CONFLICT],
    ['^1', '^1 || ^2', '^1 || ^3', CONFLICT],
    ['^1.0.0', 'latest', '^1.2.0', CONFLICT],
  ])('%s, changed to %s and %s', (base, ours, theirs, expected, options?) => {
    expectBothWays('app/package.json', depending(base), depending(ours), depending(theirs), depending(expected), options);
  });

  const [one, two] = [{ lib: '^1.0.0' }, { lib: '^2.0.0' }];
  test.each([
    ['version', { version: '1.0.0' }, { version: '1.1.0' }, { version: '2.0.0' }, { version: '2.0.0' }],
    ['version removed', { version: '1.0.0' }, {}, { version: '2.0.0' }, CONFLICT],
    ['engines', { engines: { node: '>=16' } }, { engines: { node: '>=18' } }, { engines: { node: '>=20' } }, { engines: { node: '>=20' } }],
    [
      'packageManager',
      { packageManager: 'pnpm@9.0.0' },
      { packageManager: 'pnpm@10.1.0+sha512.ab' },
      { packageManager: 'pnpm@9.2.0' },
      { packageManager: 'pnpm@10.1.0+sha512.ab' },
    ],
    [
      'another package manager',
      { packageManager: 'pnpm@9.0.0' },
      { packageManager: 'npm@11.0.0' },
      { packageManager: 'pnpm@9.2.0' },
      CONFLICT,
    ],
    ['nested overrides', {}, { overrides: { a: one } }, { overrides: { a: two } }, { overrides: { a: two } }],
    ['a script is no version', { scripts: { a: '1.0.0' } }, { scripts: { a: '2.0.0' } }, { scripts: { a: '3.0.0' } }, CONFLICT],
    ['moved and raised', { dependencies: one }, { devDependencies: one }, { dependencies: two }, { devDependencies: two }],
    [
      'moved, and another added',
      { dependencies: one },
      { devDependencies: one },
      { dependencies: { ...one, n: '1' } },
      { devDependencies: one, dependencies: { n: '1' } },
    ],
    ['made a peer, and raised', { dependencies: one }, { peerDependencies: one }, { dependencies: two }, CONFLICT],
    ['moved and removed', { dependencies: one }, { devDependencies: one }, {}, CONFLICT],
    ['moved to two sections', { dependencies: one }, { devDependencies: one }, { optionalDependencies: one }, CONFLICT],
    ['added to two sections', {}, { dependencies: one }, { devDependencies: one }, CONFLICT],
    [
      'added as a peer and for development',
      {},
      { peerDependencies: one },
      { devDependencies: one },
      { devDependencies: one, peerDependencies: one },
    ],
    ['removed while an override refers to it', { dependencies: one }, {}, { dependencies: two, overrides: { lib: '$lib' } }, CONFLICT],
    [
      'export conditions in one place',
      { exports: { default: './d' } },
      { exports: { node: './n', default: './d' } },
      { exports: { import: './i', default: './d' } },
      CONFLICT,
    ],
    [
      'export subpaths',
      { exports: { '.': './d' } },
      { exports: { '.': './d', './a': './a' } },
      { exports: { '.': './d', './b': './b' } },
      { exports: { '.': './d', './a': './a', './b': './b' } },
    ],
  ])('%s', (_, base, ours, theirs, expected) => expectBothWays('package.json', base, ours, theirs, expected));

  test('merge-ours and merge-theirs settle clashes only, and the closer pointer wins', () => {
    const versions = [0, 1, 2].map((side) => ({
      version: `1.${side}.0`,
      scripts: { 'a/b': `${side}`, test: `${side}` },
      private: side === 1,
    }));
    expect(outcome('package.json', versions, { ours: ['/version', '/scripts/a~1*'], theirs: ['*'] })).toEqual({
      version: '1.1.0',
      scripts: { 'a/b': '1', test: '2' },
      private: true,
    });
  });
});

describe('input that is not merged by key', () => {
  const refusal =
    (ours, path = 'data.json') =>
    () =>
      merge(json, { base: '{}', ours, theirs: '{"b": 1}' }, { path });

  test('names the side, the position and the cause', () => {
    expect(refusal('{\n  "a": 1\n  "b": 2\n}')).toThrow('ours: line 3, column 3: not JSON: comma expected');
    expect(refusal('{\n<<<<<<< ours\n}')).toThrow('ours: line 2, column 1: a conflict marker');
    expect(refusal('')).toThrow('ours: not JSON: the file is empty');
  });

  test('merges 1,000 levels and refuses 1,001', () => {
    const nest = (depth, inner) => '{"a":'.repeat(depth - 1) + inner + '}'.repeat(depth - 1);
    expect(merge(json, { base: nest(1000, '{}'), ours: nest(1000, '{"x":1}'), theirs: nest(1000, '{"y":1}') }).text).toBe(
      nest(1000, '{"x":1,"y":1}'),
    );
    expect(refusal(nest(1001, '{}'))).toThrow('limit of 1,000 levels');
  });

  test('an npm lockfile, by its name or its content', () => {
    expect(refusal('{}', 'app/npm-shrinkwrap.json')).toThrow('an npm lockfile');
    expect(refusal('{"lockfileVersion": 3, "packages": {}}')).toThrow('an npm lockfile');
  });
});
