import { CLI_FOLDER, repository } from '@drivers/testing';
import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { diverge, EDITS, installed, manifest, MERGED, pretty } from './scenes.js';

const notes = (top, middle, bottom) => `${top}\n1\n2\n3\n4\n${middle}\n5\n6\n7\n8\n${bottom}\n`;
const NOTES = { base: notes('a', 'b', 'c'), ours: notes('A', 'mine', 'c'), theirs: notes('a', 'yours', 'C') };
const CLASHING = {
  base: manifest({ cart: '^1.0.0', view: '^2.0.0' }),
  ours: manifest({ cart: '^1.1.0', view: '^3.0.0' }),
  theirs: manifest({ cart: '^1.0.0', pay: '^1.0.0', view: '^1.0.0' }),
};

function inConflict(files, { command = 'merge', folder = repository() } = {}) {
  expect(diverge(folder, files).run('git', command, 'theirs').status).toBe(1);
  return folder;
}

test('with no install, stages what it settles and narrows the rest', () => {
  const folder = inConflict({ 'a/package.json': EDITS, 'b/package.json': CLASHING, 'notes.txt': NOTES });
  const untouched = folder.read('notes.txt');
  const { status, stdout } = folder.at('a').cli('resolve');
  expect(status).toBe(1);
  expect(stdout).toBe(`resolved  a/package.json
          dependencies.view: kept ^1.3.0, the higher of ^1.2.0 and ^1.3.0
conflict  b/package.json
          conflict in dependencies.view: theirs lowered it to ^1.0.0, ours raised it to ^3.0.0
conflict  notes.txt
          no driver knows this format; --ours, --theirs or --union can settle it

Resolved and staged 1 file; 2 are still in conflict.
Next: settle them and \`git add\` them, then run \`git merge --continue\`.
`);
  expect(folder.must('git', 'show', ':a/package.json')).toBe(MERGED);
  expect(folder.read('b/package.json')).toContain('"pay": "^1.0.0",\n<<<<<<< ours\n    "view": "^3.0.0"\n=======\n');
  expect(folder.read('notes.txt')).toBe(untouched);

  expect(folder.cli('resolve', '--theirs').status).toBe(0);
  expect(folder.read('b/package.json')).toBe(manifest({ cart: '^1.1.0', pay: '^1.0.0', view: '^1.0.0' }));
  expect(folder.unmerged()).toEqual([]);
});

describe.each([
  ['ours', 'mine'],
  ['theirs', 'yours'],
  ['union', 'mine\nyours'],
])('%s takes only the clashing part', (strategy, middle) => {
  test('resolve', () => {
    const folder = inConflict({ 'my notes.txt': NOTES });
    expect(folder.cli('resolve', `--${strategy}`, 'my notes.txt').status).toBe(0);
    expect(folder.must('git', 'show', ':my notes.txt')).toBe(notes('A', middle, 'C'));
  });

  test.each([[['resolve-conflict', `--${strategy}`]], [[`resolve-${strategy}`]]])('git %s', (command) => {
    const folder = inConflict({ 'docs/notes.txt': NOTES });
    const bin = folder.at('../bin');
    const name = `git-${command[0]}`;
    bin.write({ [name]: `#!/bin/sh\nexec node "${join(CLI_FOLDER, name)}.cjs" "$@"\n` });
    chmodSync(join(bin.path, name), 0o755);
    const docs = folder.at('docs').with({ PATH: bin.path + delimiter + folder.env.PATH });
    expect(docs.run('git', ...command).status).toBe(2);
    docs.git(...command, 'notes.txt');
    expect(folder.must('git', 'show', ':docs/notes.txt')).toBe(notes('A', middle, 'C'));
  });
});

test('--union is refused where it would repeat a key, and works where it is valid', () => {
  const setting = (value) => pretty({ a: value, z: 0 });
  const folder = inConflict({
    'key.json': { base: setting(0), ours: setting(1), theirs: setting(2) },
    'list.json': { base: pretty(['a', 'z']), ours: pretty(['b', 'z']), theirs: pretty(['c', 'z']) },
  });
  const before = folder.read('key.json');
  expect(folder.cli('resolve', '--union')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('would not give a valid file: a: the key appears more than once'),
  });
  expect([folder.read('key.json'), folder.read('list.json')]).toEqual([before, pretty(['b', 'c', 'z'])]);
});

test('add/add works, and the worktree keeps its line ends', () => {
  const folder = repository();
  folder.write({ '.gitattributes': '*.json text eol=crlf\n' });
  inConflict({ 'a.json': { ours: pretty({ a: 1 }), theirs: pretty({ b: 2 }) } }, { folder });
  expect(folder.cli('resolve').status).toBe(0);
  expect(folder.read('a.json')).toBe(pretty({ a: 1, b: 2 }).replaceAll('\n', '\r\n'));
});

test('modify/delete, a binary file, a file that is not in conflict and an unknown one each get a message', () => {
  const folder = inConflict({
    'gone.json': { base: '1', ours: '2', theirs: null },
    image: { base: '\0a', ours: '\0b', theirs: '\0c' },
    calm: { base: '' },
  });
  const outcome = (path) => folder.cli('resolve', '--ours', path);
  expect(outcome('gone.json')).toMatchObject({ status: 1, stdout: expect.stringContaining('theirs deleted it and ours changed it') });
  expect(outcome('image')).toMatchObject({ status: 1, stdout: expect.stringContaining('it is binary') });
  expect(outcome('calm')).toMatchObject({ status: 1, stdout: expect.stringContaining('it is not in conflict') });
  expect(outcome('typo')).toMatchObject({ status: 2, stderr: 'merge-drivers: typo: git tracks no such file\n' });
  expect(folder.unmerged()).toEqual(['gone.json', 'image']);
});

describe("the user's edits", () => {
  test('come along when they are away from the conflict', () => {
    const folder = inConflict({ 'package.json': EDITS });
    folder.write({ 'package.json': folder.read('package.json').replace('"shop"', '"store"') });
    expect(folder.cli('resolve').status).toBe(0);
    expect(folder.read('package.json')).toBe(MERGED.replace('"shop"', '"store"'));
  });

  test.each([
    ['inside the markers', (text) => text.replace('^1.2.0', '^1.2.5')],
    ['that settle it by hand', () => manifest({ cart: '^9.0.0' })],
    ['that take one side', () => EDITS.ours],
  ])('%s leave the file alone', (_, edit) => {
    const folder = inConflict({ 'package.json': EDITS });
    const edited = edit(folder.read('package.json'));
    folder.write({ 'package.json': edited });
    expect(folder.cli('resolve', '--theirs')).toMatchObject({ status: 1, stdout: expect.stringContaining('you have edited it') });
    expect(folder.read('package.json')).toBe(edited);
  });

  test("are not confused with a driver's markers, or with another style", () => {
    const folder = inConflict({ 'package.json': CLASHING, 'notes.txt': NOTES }, { folder: installed('--all') });
    folder.git('checkout', '--conflict=diff3', 'notes.txt', 'package.json');
    expect(folder.cli('resolve', '--ours').status).toBe(0);
  });
});

test('during a rebase it says which side is which', () => {
  const folder = inConflict({ 'notes.txt': NOTES }, { command: 'rebase' });
  expect(folder.cli('resolve', '--theirs').stdout).toMatch(/"theirs" is your commit \(\w+ ours\)[^]*Next: run `git rebase --continue`/);
  expect(folder.read('notes.txt')).toBe(notes('A', 'mine', 'C'));
});

test('--json', () => {
  expect(JSON.parse(inConflict({ 'package.json': EDITS }).cli('resolve', '--json').stdout)).toEqual({
    operation: 'merge',
    files: [{ path: 'package.json', status: 'resolved', messages: [expect.stringContaining('kept ^1.3.0')] }],
    remaining: 0,
  });
});
