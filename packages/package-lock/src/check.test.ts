import { expect, test } from 'vitest';
import { lockfile, needs, optionalPeer, peers, type Sketch } from '../test/sketch.js';
import { packageLock } from './index.js';

function faults(text: string, siblings: Record<string, unknown> = {}): string[] {
  const readSibling = (path: string) =>
    typeof siblings[path] === 'object' ? JSON.stringify(siblings[path]) : (siblings[path] as string | undefined);
  const context = { path: 'package-lock.json', readSibling };
  return packageLock.check(packageLock.parse(text, context), context).map(({ entry, message }) => `${entry.join('.')}: ${message}`);
}

const withA = (fields: object, rest: Sketch = {}): string => lockfile({ '': needs('a ^1.0.0'), 'a@1.0.0': { ...fields }, ...rest });

test('a sound file has no faults', () => {
  expect(
    faults(withA({ ...needs('x ^1.0.0'), ...optionalPeer('y ^1.0.0'), deprecated: 'see "x": {' }, { 'x@1.0.0': {} }), {
      'package.json': needs('a ^1.0.0'),
    }),
  ).toEqual([]);
});

test('finds dangling edges, orphans, dead links and a wrong dev flag', () => {
  expect(faults(withA({ ...needs('x ^1.0.0'), dev: true }, { 'y@1.0.0': {}, z: { resolved: 'gone', link: true } }))).toEqual([
    'a@1.0.0: it needs x@^1.0.0, which is not locked',
    'a@1.0.0: it is needed in production, but flagged dev',
    'y@1.0.0: nothing depends on it',
    'z@gone: it links to a folder that the lockfile does not list',
  ]);
});

test('finds duplicate keys', () => {
  const text = withA({}).replace('"a": "^1.0.0"', '"a": "^0.9.0",\n"a": "^1.0.0"');
  expect(faults(text)).toEqual(['packages.dependencies.a: the key appears more than once']);
});

test('finds an unmet peer, unless .npmrc allows it', () => {
  const text = withA(peers('host ^1.0.0'), { 'host@2.0.0': { peer: true } });
  expect(faults(text)).toEqual(['a@1.0.0: it needs host@^1.0.0 as a peer, but gets host@2.0.0']);
  expect(faults(text, { '.npmrc': 'legacy-peer-deps=true\n' })).toEqual([]);
});

test('an edge may be out of range only under an override, which must be obeyed', () => {
  const text = withA(needs('x ^1.0.0'), { 'x@2.0.0': {} });
  const under = (overrides: object) => faults(text, { 'package.json': { ...needs('a ^1.0.0'), overrides } });
  expect(under({})).toEqual(['a@1.0.0: it needs x@^1.0.0, but gets x@2.0.0']);
  expect(under({ a: { 'x@<2': '2.0.0' } })).toEqual([]);
  expect(under({ x: '^2.1.0' })).toEqual(['x@2.0.0: package.json overrides it with ^2.1.0']);
});

test('compares each project with its manifest', () => {
  const text = lockfile({
    '': { workspaces: ['packages/*'] },
    api: { resolved: 'packages/api', link: true },
    'packages/api': needs('x ^1.0.0'),
    'x@1.0.0': {},
  });
  expect(
    faults(text, { 'package.json': { workspaces: ['packages/*'], ...needs('y ^1.0.0') }, 'packages/api/package.json': needs('x ^2.0.0') }),
  ).toEqual([
    'dependencies.y: package.json asks for ^1.0.0, but the lockfile does not list it here',
    'packages/api.dependencies.x: packages/api/package.json asks for ^2.0.0, but the lockfile records ^1.0.0',
  ]);
  expect(faults(text, { 'package.json': '{', 'packages/api/package.json': needs('x ^1.0.0') })).toEqual([
    ': package.json is not valid JSON',
  ]);
  expect(faults(text, { 'package.json': { workspaces: ['packages/*'] } })).toEqual(['packages/api: packages/api/package.json is missing']);
});
