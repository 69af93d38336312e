import { faultsOf } from '@drivers/core/internal';
import { expect, test } from 'vitest';
import { lockfile } from '../../test/model.js';
import { pnpmLock } from '../index.js';

const HEADER =
  'settings:\n  autoInstallPeers: true\n\ncatalogs:\n  default:\n    vite:\n      specifier: ^5.0.0\n      version: 5.0.0\n\noverrides:\n  leaf: 1.0.0\n';
const LOCK = lockfile(
  { '.': { leaf: '1.0.0', plugin: ['^1.0.0', '1.0.0'], vite: ['catalog:', '5.0.0'] }, web: { vite: ['>=5', '5.1.0'] } },
  { plugin: { peers: { vite: '^5.0.0' } } },
  HEADER,
);
const FILES = {
  'package.json': '{"dependencies": {"leaf": "^0.9.0", "plugin": "^1.0.0", "vite": "catalog:"}, "devDependencies": {"plugin": "1.0.0"}}',
  'web/package.json': '{"peerDependencies": {"vite": ">=5"}}',
  'pnpm-workspace.yaml': 'catalog:\n  unused: &version 1.0.0\n  vite: ^5.0.0\noverrides:\n  leaf: *version\n',
};

function faults(text: string, changes: Record<string, string | undefined> = {}) {
  const files: Record<string, string | undefined> = { ...FILES, ...changes };
  return faultsOf(pnpmLock, text, { path: 'pnpm-lock.yaml', readSibling: (path) => files[path] }).map(
    ({ entry, message }) => `${entry.join(' ')}: ${message}`,
  );
}

test('overridden specifiers, installed peers, repeats in a manifest and unused catalog entries are no faults', () => {
  expect(faults(LOCK)).toEqual([]);
});

test.each([
  ['a dangling reference', LOCK.replace('\n  leaf@1.0.0: {}\n', ''), 'importers .: it depends on leaf@1.0.0, which has no entry'],
  [
    'a snapshot with no package',
    LOCK.replace(/\n {2}leaf@1\.0\.0:\n.*\n/, ''),
    'importers .: it depends on leaf@1.0.0, which has no entry',
  ],
  ['an orphan', `${LOCK}\n  zed@1.0.0: {}\n`, 'packages zed@1.0.0: nothing depends on it'],
  ['a repeated entry', `${LOCK}\n  vite@5.1.0: {}\n`, 'snapshots vite@5.1.0: the key appears more than once'],
  [
    'a repeated field',
    LOCK.replace('        version: 5.1.0\n', '$&$&'),
    'importers web dependencies vite version: the key appears more than once',
  ],
  [
    'a stale peer',
    LOCK.replace('      vite: 5.0.0', '      vite: 5.1.0'),
    'importers .: plugin is tied to another vite than the one beside it',
  ],
  [
    'a missing catalog entry',
    LOCK.replace('    vite:\n      spec', '    unused:\n      spec'),
    'vite: the catalog default has no entry for it',
  ],
  ['a version out of range', LOCK.replace("'>=5'", "'>=6'"), 'vite@5.1.0 does not satisfy >=6'],
])('%s', (_, text, fault) => {
  expect(faults(text).join('\n')).toContain(fault);
});

test.each([
  [
    'web/package.json',
    '{"dependencies": {"vite": ">=5.1"}}',
    'importers web dependencies vite: web/package.json asks for >=5.1, but the lockfile records >=5',
  ],
  ['web/package.json', '{"devDependencies": {"vite": ">=5"}}', 'web/package.json does not list it here'],
  ['web/package.json', undefined, 'importers web: web/package.json is missing'],
  ['web/package.json', '{', 'web/package.json is not valid JSON'],
  [
    'pnpm-workspace.yaml',
    FILES['pnpm-workspace.yaml'].replace('^5.0.0', '^5.1.0'),
    'catalogs default vite: pnpm-workspace.yaml asks for ^5.1.0',
  ],
  ['pnpm-workspace.yaml', FILES['pnpm-workspace.yaml'].replace('*version', '1.1.0'), 'overrides leaf: pnpm-workspace.yaml asks for 1.1.0'],
  ['pnpm-workspace.yaml', 'catalog: [', 'pnpm-workspace.yaml cannot be read'],
])('%s is out of step: %#', (path, text, fault) => {
  expect(faults(LOCK, { [path]: text }).join('\n')).toContain(fault);
});
