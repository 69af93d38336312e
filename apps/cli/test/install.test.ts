import { repository, sandbox } from '@drivers/testing';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { diverge, EDITS, installed, MERGED, snapshot } from './scenes.js';

const driverOf = (folder, path) => folder.git('check-attr', 'merge', '--', path).split(': ').at(-1);
const everything = (folder) => snapshot(join(folder.env.HOME, '..'));

describe.each([[[]], [['--local']], [['--global']]])('install --all %s', (scope) => {
  test('makes a merge finish, changes nothing the second time, and uninstalls without a trace', () => {
    const folder = diverge(repository(), { 'package.json': EDITS });
    const inner = folder.at('deep/er');
    const before = everything(folder);
    expect(inner.cli('install', '--all', ...scope).status).toBe(0);
    expect(folder.has('.gitattributes')).toBe(scope.length === 0);
    const once = everything(folder);
    expect(inner.cli('install', '--all', ...scope).stdout).toContain('Already installed');
    expect(everything(folder)).toEqual(once);
    expect(inner.cli('uninstall', ...scope).status).toBe(0);
    expect(everything(folder)).toEqual(before);

    inner.cli('install', '--all', ...scope);
    folder.git('merge', 'theirs');
    expect(folder.read('package.json')).toBe(MERGED);
  });
});

test.each([
  ['no final newline', 'special.json merge=union'],
  ['CRLF and a byte-order mark', '\xef\xbb\xbf# caf\xe9\r\nspecial.json merge=union\r\n'],
  ['a leading blank line', '\nspecial.json merge=union\n'],
])("the user's attributes keep their bytes and win: %s", (_, own) => {
  const folder = repository();
  folder.write({ '.gitattributes': Buffer.from(own, 'latin1') });
  folder.cli('install', '--all');
  expect([driverOf(folder, 'special.json'), driverOf(folder, 'other.json')]).toEqual(['union', 'drivers-json']);
  folder.cli('uninstall');
  expect(folder.read('.gitattributes', 'latin1')).toBe(own);
});

test('an empty .gitattributes is still there after uninstall', () => {
  const folder = repository();
  folder.write({ '.gitattributes': '' });
  folder.cli('install', '--all');
  folder.cli('uninstall');
  expect(folder.read('.gitattributes')).toBe('');
});

test('formats come and go one by one, and JSON never claims an npm lockfile', () => {
  const folder = installed('package-lock');
  folder.cli('install', 'json');
  expect([driverOf(folder, 'a/package-lock.json'), driverOf(folder, 'de.po')]).toEqual(['drivers-package-lock', 'unspecified']);
  folder.cli('uninstall', 'package-lock');
  expect([driverOf(folder, 'a/package-lock.json'), driverOf(folder, 'a.json')]).toEqual(['unspecified', 'drivers-json']);
  expect(folder.read('.git/config')).not.toContain('package-lock');
});

test('options added inside the block survive another install', () => {
  const folder = installed('json');
  folder.write({ '.gitattributes': folder.read('.gitattributes').replace('*.json merge=drivers-json', '$& merge-versions=highest') });
  folder.cli('install', '--all');
  expect(folder.git('check-attr', 'merge-versions', 'package.json')).toContain('highest');
});

test('a block with no end is an error that changes nothing', () => {
  const folder = repository();
  folder.write({ '.gitattributes': '# >>> merge-drivers\n*.png binary\n' });
  const before = everything(folder);
  expect(folder.cli('install', '--all')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/\.gitattributes: the line .* is missing/),
  });
  expect(everything(folder)).toEqual(before);
});

test('outside a repository, bare install succeeds and install --all does not', () => {
  expect(sandbox().cli('install').status).toBe(0);
  expect(sandbox().cli('install', '--all')).toMatchObject({ status: 2, stderr: 'merge-drivers: not inside a git repository\n' });
});

test('works from a linked worktree', () => {
  const folder = diverge(repository(), { 'package.json': EDITS });
  folder.git('worktree', 'add', '--detach', '../linked tree');
  const linked = folder.at('../linked tree');
  const before = everything(folder);
  linked.cli('install', '--all', '--local');
  linked.cli('uninstall');
  expect(everything(folder)).toEqual(before);
  linked.cli('install', '--all', '--local');
  linked.git('merge', 'theirs');
  expect(linked.read('package.json')).toBe(MERGED);
});

test('works in a submodule, and leaves its parent alone', () => {
  const library = diverge(repository(), { 'package.json': EDITS });
  const parent = repository();
  parent.git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.path, 'library');
  const submodule = parent.at('library');
  submodule.cli('install', '--all');
  submodule.git('merge', 'origin/theirs');
  expect(submodule.read('package.json')).toBe(MERGED);
  expect(parent.has('.gitattributes') || parent.read('.git/config').includes('drivers-json')).toBe(false);
  submodule.cli('uninstall');
  expect(submodule.git('status', '--porcelain') + submodule.git('config', '--list')).not.toMatch(/drivers-json|gitattributes/);
});

test.each([
  [['install', 'xml'], 'unknown format xml'],
  [['install', '--all', 'json'], 'not both'],
  [['install', '--local', '--global'], '--local and --global exclude each other'],
  [['install', '--everything'], "Unknown option '--everything'"],
  [['polish'], 'unknown command polish'],
  [[], 'Usage: merge-drivers'],
])('wrong usage exits with 2: %s', (args, message) => {
  expect(repository().cli(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('--help and --version', () => {
  expect(sandbox().cli('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(sandbox().cli('resolve', '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--union') });
});
