import { repository } from '@drivers/testing';
import { expect, test } from 'vitest';
import { diverge, pretty } from './scenes.js';
import { hasTerminal, onTerminal } from './terminal.js';

function withFiles(files) {
  const folder = repository();
  folder.commit(files);
  return folder;
}

test('finds the duplicate key of a merge that plain git called clean', () => {
  const middle = { b: 1, c: 1, d: 1, e: 1 };
  const folder = diverge(repository(), {
    'a.json': { base: pretty(middle), ours: pretty({ n: 1, ...middle }), theirs: pretty({ ...middle, n: 2 }) },
  });
  folder.git('merge', 'theirs');
  expect(folder.cli('check')).toMatchObject({ status: 1, stdout: 'a.json: n: the key appears more than once\n1 fault in 1 of 1 file.\n' });
});

test('finds markers and bad syntax, and takes paths and --json', () => {
  const folder = withFiles({
    'gradle.properties': 'a=1\n<<<<<<< HEAD\nb=1\n=======\n>>>>>>> topic\n',
    'sub/bad.json': '{',
    'sub/good.json': '{}',
    'notes.txt': '{',
  });
  expect(folder.cli('check').stdout).toContain('gradle.properties: line 2, column 1: a leftover conflict marker\n');
  expect(JSON.parse(folder.at('sub').cli('check', '.', '--json').stdout)).toEqual({
    checked: 2,
    faults: [{ path: 'sub/bad.json', entry: [], message: expect.stringContaining('not JSON') }],
    skipped: [],
  });
  expect(folder.cli('check', 'sub/good.json').status).toBe(0);
  expect(folder.cli('check', 'typo.json').status).toBe(2);
});

test('a byte-order mark is a fault only where the tools reject it', () => {
  const { stdout } = withFiles({ 'a.json': '\uFEFF{}', 'de.po': '\uFEFFmsgid "a"\nmsgstr "b"\n' }).cli('check');
  expect(stdout).toBe('de.po: it starts with a byte-order mark, which msgfmt rejects\n1 fault in 1 of 2 files.\n');
});

test('a file marked merge=text and an old lockfile are no faults', () => {
  const folder = withFiles({
    '.gitattributes': 'broken.json merge=text\n',
    'broken.json': '{',
    'package-lock.json': pretty({ lockfileVersion: 1, dependencies: {} }),
  });
  expect(folder.cli('check')).toMatchObject({ status: 0, stdout: expect.stringContaining('package-lock.json: not checked') });
});

test.runIf(hasTerminal)('colour on a terminal, unless NO_COLOR is set', () => {
  const folder = withFiles({ 'a.json': '{}' });
  expect(onTerminal(folder, 'check')).toContain('\x1b[32mNo faults');
  expect(onTerminal(folder.with({ NO_COLOR: '1' }), 'check')).not.toContain('\x1b');
});
