import { merge, type MergeOptions } from '@drivers/core';
import { faultsOf } from '@drivers/core/internal';
import { takeHalves, testProperties, type Random } from '@drivers/testing';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { readYaml } from '../../test/model.js';
import { pnpmLock } from '../index.js';

const path = 'pnpm-workspace.yaml';
const run = (base: string, ours: string, theirs: string, options?: MergeOptions) =>
  merge(pnpmLock, { base, ours, theirs }, { path, options });

test.each([
  [
    'keys that both added stay sorted',
    'catalog:\n  a: 1.0.0\n',
    'catalog:\n  a: 1.0.0\n  c: 1.0.0\n',
    'catalog:\n  a: 1.0.0\n  b: 1.0.0\n',
    'catalog:\n  a: 1.0.0\n  b: 1.0.0\n  c: 1.0.0\n',
  ],
  [
    'a named catalog gets the higher version',
    'catalogs:\n  x:\n    a: ^1.0.0\n',
    "catalogs:\n  x:\n    a: '^1.2.0'\n",
    'catalogs:\n  x:\n    a: ^1.1.0\n',
    "catalogs:\n  x:\n    a: '^1.2.0'\n",
  ],
  [
    'a version that looks like a number',
    'overrides:\n  a: 1.8\n',
    'overrides:\n  a: 1.10\n',
    'overrides:\n  a: 1.9\n',
    'overrides:\n  a: 1.10\n',
  ],
  ['removed beats raised', 'a: 1\noverrides:\n  a: 1.0.0\n', 'a: 1\n', 'a: 1\noverrides:\n  a: 1.1.0\n', 'a: 1\n'],
  [
    'each side removed one of the last two',
    'catalog:\n  a: 1\n  b: 1\nc: 1\n',
    'catalog:\n  a: 1\nc: 1\n',
    'catalog:\n  b: 1\nc: 1\n',
    'catalog: {}\nc: 1\n',
  ],
  [
    'both added one list',
    'a: 1\n',
    'a: 1\nonlyBuiltDependencies:\n  - x\n',
    'a: 1\nonlyBuiltDependencies:\n  - y\n',
    'a: 1\nonlyBuiltDependencies:\n  - x\n  - y\n',
  ],
  ['a flow list', 'packages: [a] # all\n', 'packages: [a, b] # all\n', 'packages: [a, c] # all\n', 'packages: [a, b, c] # all\n'],
  ['a flow list that one side made a block', 'packages: []\n', 'packages:\n  - a\n', 'packages: [b]\n', 'packages:\n  - a\n  - b\n'],
  [
    'a key that had no value',
    'catalog:\nz: 1\n',
    'catalog:\n  a: 1\nz: 1\n',
    'catalog:\n  b: 1\nz: 1\n',
    'catalog:\n  a: 1\n  b: 1\nz: 1\n',
  ],
  [
    'one side indented anew',
    'packages:\n- a\nx:\n  y:\n    a: 1\n',
    'packages:\n    - a\nx:\n    y:\n        a: 1\n',
    'packages:\n- a\n- b\nx:\n  y:\n    a: 1\n  z:\n    a: 1\n',
    'packages:\n    - a\n    - b\nx:\n    y:\n        a: 1\n    z:\n      a: 1\n',
  ],
  [
    'comments and anchors',
    '# top\n\ncatalog: # shared\n  a: &v ^1.0.0\n  b: *v\n  # c: 1\n\n# end\n',
    '# top\n\ncatalog: # shared\n  # why\n  a: &v ^1.1.0\n  b: *v\n  # c: 1\n\n# end\n',
    '# new top\n\ncatalog: # shared\n  a: &v ^1.2.0 # note\n  b: *v\n  d: *v\n  # c: 1\n\n# end\n',
    '# new top\n\ncatalog: # shared\n  # why\n  a: &v ^1.2.0 # note\n  b: *v\n  d: *v\n  # c: 1\n\n# end\n',
  ],
  [
    'an anchored map and a block scalar',
    'x: &m\n  a: 1\ny: |\n  t\n',
    'x: &m\n  a: 2\ny: |\n  t\n',
    'x: &m\n  a: 1\n  b: 1\ny: |\n  u\nz: *m\n',
    'x: &m\n  a: 2\n  b: 1\ny: |\n  u\nz: *m\n',
  ],
  ['both added the file', '', 'packages:\n  - a\n', 'catalog:\n  a: 1\n', 'catalog:\n  a: 1\npackages:\n  - a\n'],
  ['a file of comments', '# c\n', '# c\n\na: 1\n', '# c\n\nb: 1\n', '# c\n\na: 1\nb: 1\n'],
])('%s', (_, base, ours, theirs, expected) => {
  expect(run(base, ours, theirs)).toMatchObject({ text: expected, conflicts: [] });
  expect(run(base, theirs, ours)).toMatchObject({ text: expected, conflicts: [] });
});

test('a lowered version is a conflict around that entry, unless an option settles it', () => {
  const versions = ['1.1.0', '1.0.0', '1.2.0'].map((version) => `catalog:\n  a: ${version}\n  b: 1\n`) as [string, string, string];
  expect(run(...versions).text).toBe('catalog:\n<<<<<<< ours\n  a: 1.0.0\n=======\n  a: 1.2.0\n>>>>>>> theirs\n  b: 1\n');
  expect(run(...versions, { ours: ['/catalog/a'] }).text).toBe(versions[1]);
  expect(run(...versions, { versions: 'highest' }).text).toBe(versions[2]);
});

test('a list that one side removed and the other added to is a conflict', () => {
  expect(run('a: 1\npackages:\n  - x\n', 'a: 1\n', 'a: 1\npackages:\n  - x\n  - y\n').conflicts).toHaveLength(1);
});

test('a number elsewhere is just a value', () => {
  expect(run('minimumReleaseAge: 1\n', 'minimumReleaseAge: 2\n', 'minimumReleaseAge: 3\n').conflicts).toHaveLength(1);
});

test('an alias whose anchor the other side removed is a conflict', () => {
  const [ours, theirs] = ['catalog:\n  b: 1\n', 'catalog:\n  a: &v 1\n  b: 1\n  c: *v\n'];
  const { text, conflicts } = run('catalog:\n  a: &v 1\n  b: 1\n', ours, theirs);
  expect(conflicts[0]!.message).toContain('no anchor &v');
  expect(takeHalves(text, 'theirs')).toBe(theirs);
});

test('check finds repeated keys and two default catalogs', () => {
  const faults = faultsOf(pnpmLock, 'catalog:\n  a: 1\n  a: 2\ncatalogs:\n  default:\n    a: 1\n', { path });
  expect(faults.map(({ entry }) => entry)).toEqual([
    ['catalog', 'a'],
    ['catalogs', 'default'],
  ]);
});

function randomSettings(random: Random) {
  const names = random.shuffle(['a', 'b', '@s/c', 'd', 'e', 'f']);
  const style = () => ({
    indent: random.pick([2, 2, 4]),
    indentSeq: random.chance(0.7),
    singleQuote: random.chance(0.5),
    collectionStyle: random.pick(['any', 'any', 'any', 'flow'] as const),
  });
  const usual = style();
  const edit = (name: string) => ({ name, version: random.pick(['1.0.0', '1.2.0', undefined]) });
  const apply = (edits: ReturnType<typeof edit>[]) => {
    const versions = new Map<string, string | undefined>([
      ['keep', '1.0.0'],
      ...names.filter((_, index) => index % 2).map((name) => [name, '1.1.0'] as const),
    ]);
    for (const { name, version } of edits) versions.set(name, version);
    const catalog = Object.fromEntries([...versions].filter(([, version]) => version).sort());
    return stringify({ packages: Object.keys(catalog), catalog, catalogs: { next: { ...catalog } } }, random.chance(0.2) ? style() : usual);
  };
  return { names, edit, apply };
}

testProperties({
  format: pnpmLock,
  path,
  seeds: 40,
  read(text) {
    const [settings] = readYaml(text) as [{ packages: string[] }];
    return { ...settings, packages: settings.packages.toSorted() };
  },
  anyEdits(random) {
    const { names, edit, apply } = randomSettings(random);
    return { base: apply([]), ours: apply(names.slice(0, 3).map(edit)), theirs: apply(names.slice(1, 4).map(edit)) };
  },
  independentEdits(random) {
    const { names, edit, apply } = randomSettings(random);
    const [ours, theirs] = [names.slice(0, 1).map(edit), names.slice(3, 5).map(edit)];
    return { base: apply([]), ours: apply(ours), theirs: apply(theirs), both: apply([...ours, ...theirs]) };
  },
});
