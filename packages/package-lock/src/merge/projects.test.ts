import { expect, test } from 'vitest';
import { devNeeds, expectConflict, expectMerge, lockfile, mergeSketches, needs, peers, type Sketch } from '../../test/sketch.js';

const root = { '': { workspaces: ['packages/*', 'apps/*'] } };
const workspace = (folder: string, fields = {}): Sketch => ({
  [folder]: { version: '1.0.0', ...fields },
  [folder.split('/')[1]!]: { resolved: folder, link: true },
});
const api = (fields = {}): Sketch => workspace('packages/api', fields);
const web = (fields = {}): Sketch => workspace('packages/web', fields);

test('two new workspaces need different versions', () =>
  expectMerge({
    base: root,
    ours: { ...root, ...api(needs('x ^1.0.0')), 'x@1.0.0': {} },
    theirs: { ...root, ...web(needs('x ^2.0.0')), 'x@2.0.0': {} },
    expected: { ...root, ...api(needs('x ^1.0.0')), ...web(needs('x ^2.0.0')), 'packages/api>x@1.0.0': {}, 'x@2.0.0': {} },
  }));

test('edits follow a workspace that moved', () =>
  expectMerge({
    base: { ...root, ...api() },
    ours: { ...root, ...workspace('apps/api') },
    theirs: { ...root, ...api(needs('x ^1.0.0')), ...web(needs('api ^1.0.0')), 'x@1.0.0': {} },
    expected: { ...root, ...workspace('apps/api', needs('x ^1.0.0')), ...web(needs('api ^1.0.0')), 'x@1.0.0': {} },
  }));

test('a removed workspace takes its dependencies along', () =>
  expectMerge({
    base: { ...root, ...api(needs('x ^1.0.0')), 'x@1.0.0': {} },
    ours: root,
    theirs: { ...root, ...api(needs('x ^1.0.0')), ...web(), 'x@1.1.0': {} },
    expected: { ...root, ...web() },
  }));

test('a workspace that one side removed and the other changed', () =>
  void expectConflict(
    { base: { ...root, ...api() }, ours: root, theirs: { ...root, ...api({ version: '1.1.0' }) } },
    'packages/api: ours removed it, theirs changed it',
  ));

test('a workspace that one side removed and the other began to use', () =>
  void expectConflict(
    { base: { ...root, ...api() }, ours: root, theirs: { ...root, ...api(), ...web(needs('api ^1.0.0')) } },
    'api: packages/web needs ^1.0.0, but packages/api no longer provides it',
  ));

test('a workspace that left the range of a new dependent', () =>
  void expectConflict(
    {
      base: { ...root, ...api() },
      ours: { ...root, ...api({ version: '2.0.0' }) },
      theirs: { ...root, ...api(), ...web(needs('api ^1.0.0')) },
    },
    'api: packages/web needs ^1.0.0, but packages/api is now at 2.0.0',
  ));

test('two workspaces of one name', () =>
  void expectConflict(
    { base: root, ours: { ...root, ...api() }, theirs: { ...root, ...workspace('apps/api') } },
    'api: apps/api and packages/api are both workspaces of this name',
  ));

test('a linked folder goes with its last dependent', () => {
  const lib = { lib: { resolved: 'vendor/lib', link: true }, 'vendor/lib': { version: '1.0.0' } };
  const uses = needs('lib file:../../vendor/lib');
  expectMerge({
    base: { ...root, ...api(uses), ...web(uses), ...lib },
    ours: { ...root, ...api(), ...web(uses), ...lib },
    theirs: { ...root, ...api(uses), ...web(), ...lib },
    expected: { ...root, ...api(), ...web() },
  });
});

test('a workspace follows the options of its own manifest', () => {
  const at = (version: string): Sketch => ({ ...root, ...api({ version }) });
  const options = (path: string) => (path === 'packages/api/package.json' ? { ours: ['/version'] } : {});
  expect(mergeSketches({ base: at('1.0.0'), ours: at('1.1.0'), theirs: at('1.2.0') }, { options }).text).toBe(lockfile(at('1.1.0')));
});

test('the root gets its workspace whatever range it asks for', () => {
  const asking = { '': { ...root[''], ...needs('api ^1.0.0') } };
  expectMerge({
    base: { ...root, ...api() },
    ours: { ...root, ...api({ version: '2.0.0' }) },
    theirs: { ...asking, ...api() },
    expected: { ...asking, ...api({ version: '2.0.0' }) },
  });
});

test('a dependency that one side removed stays as the peer that the other side declared', () =>
  expectMerge({
    base: { '': needs('x ^1.0.0'), 'x@1.0.0': {} },
    ours: { '': { ...needs('x ^1.0.0'), ...peers('x *') }, 'x@1.0.0': {} },
    theirs: {},
    expected: { '': peers('x *'), 'x@1.0.0': { peer: true } },
  }));

test('a peer range that neither side installed by', () =>
  void expectConflict(
    {
      base: { '': { ...peers('x ^1.0.0'), ...devNeeds('x ^1.0.0') }, 'x@1.0.0': { dev: true } },
      ours: { '': { ...peers('x ^2.0.0'), ...devNeeds('x ^1.0.0') }, 'x@1.0.0': { dev: true } },
      theirs: { '': peers('x ^1.0.0'), 'x@1.0.0': { peer: true } },
    },
    'x: no locked version suits both sides: the root project needs ^2.0.0 as a peer, and it is beside x@1.0.0',
  ));
