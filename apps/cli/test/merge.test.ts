import { repository, sandbox } from '@drivers/testing';
import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EDITS, MERGED } from './scenes.js';

const FILES = ['base', 'ours', 'theirs'];

function withFiles(folder, files = EDITS) {
  folder.write(files);
  return folder;
}

test('writes to OURS alone, outside a repository too', () => {
  const folder = withFiles(sandbox());
  expect(folder.cli('merge', ...FILES, '--path', 'app/package.json').status).toBe(0);
  expect(FILES.map((file) => folder.read(file))).toEqual([EDITS.base, MERGED, EDITS.theirs]);
  expect(readdirSync(folder.path).sort()).toEqual(FILES);
});

test('--stdout, --format and --marker-size', () => {
  const folder = withFiles(sandbox());
  expect(folder.cli('merge', ...FILES, '--format', 'json', '--stdout', '--marker-size', '3')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('    "pay": "^1.0.0",\n<<< ours\n    "view": "^1.2.0"\n===\n'),
  });
  expect(folder.read('ours')).toBe(EDITS.ours);
});

test("takes PATH's attributes before its name", () => {
  const folder = withFiles(repository());
  folder.write({ '.gitattributes': '.settings merge=drivers-json merge-theirs=*\n' });
  expect(folder.cli('merge', ...FILES, '--path', '.settings', '--stdout').stdout).toBe(MERGED);
  expect(folder.cli('merge', ...FILES, '--path', 'notes.txt')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no format takes this file'),
  });
});

test('a misspelt option is reported, not ignored', () => {
  const folder = withFiles(repository());
  folder.write({ '.gitattributes': 'package.json merge-versions=newest\n' });
  expect(folder.cli('merge', ...FILES, '--path', 'package.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('must be highest or conflict, not newest'),
  });
});

test('a file past the size limit is left to git', () => {
  const folder = withFiles(sandbox());
  truncateSync(join(folder.path, 'theirs'), 256 * 2 ** 20 + 1);
  expect(folder.cli('merge', ...FILES, '--format', 'json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('theirs: larger than the limit of 256 MB'),
  });
  expect(folder.read('ours')).toBe(EDITS.ours);
});

test('a missing file is wrong usage', () => {
  expect(withFiles(sandbox()).cli('merge', 'base', 'ours', 'nowhere')).toMatchObject({
    status: 2,
    stderr: 'merge-drivers: nowhere: no such file\n',
  });
});
