import { repository, takeHalves } from '@drivers/testing';
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { copyProgram, diverge, EDITS, installed, manifest, MERGED } from './scenes.js';

const LOWERED = { base: manifest({ view: '^2.0.0' }), ours: manifest({ view: '^3.0.0' }), theirs: manifest({ view: '^1.0.0' }) };
const withAttributes = (folder, lines) => folder.write({ '.gitattributes': `${folder.read('.gitattributes')}${lines}\n` });

test.each([['merge'], ['rebase'], ['cherry-pick']])('git %s finishes, and each choice gets a line', (command) => {
  const folder = diverge(installed('--all'), { 'package.json': EDITS });
  const { status, stderr } = folder.run('git', command, 'theirs');
  expect(status).toBe(0);
  expect(stderr).toContain('package.json: dependencies.view: kept ^1.3.0, the higher of ^1.2.0 and ^1.3.0\n');
  expect(folder.read('package.json')).toBe(MERGED);
});

test('odd paths, and files that both sides added', () => {
  const added = { ours: '{"a": 1}', theirs: '{"b": 2}' };
  const folder = diverge(installed('--all'), { "-it's $HOME/package.json": EDITS, '--help.json': added });
  folder.git('merge', 'theirs');
  expect([folder.read("-it's $HOME/package.json"), folder.read('--help.json')]).toEqual([MERGED, '{"a": 1, "b": 2}']);
});

test('a conflict honours conflict-marker-size and merge.conflictStyle', () => {
  const folder = installed('--all');
  withAttributes(folder, '*.json conflict-marker-size=10');
  diverge(folder, { 'package.json': LOWERED });
  expect(folder.run('git', '-c', 'merge.conflictStyle=diff3', 'merge', 'theirs').stderr).toContain(
    'conflict in dependencies.view: theirs lowered it',
  );
  expect(folder.read('package.json')).toMatch(/^<{10} .+\n.*"\^3.0.0"\n\|{10} .+\n.*"\^2.0.0"\n={10}\n.*"\^1.0.0"\n>{10} /m);
});

test.each([
  ['package.json merge-versions=highest', 'ours'],
  ['package.json merge-theirs=/name,/dependencies/v*', 'theirs'],
  ['[attr]mine merge=drivers-json merge-ours=*\npackage.json mine', 'ours'],
])('%s', (lines, winner) => {
  const folder = installed('--all');
  withAttributes(folder, lines);
  diverge(folder, { 'package.json': LOWERED }).git('merge', 'theirs');
  expect(folder.read('package.json')).toBe(LOWERED[winner]);
});

test("invalid input gets git's text merge and one line", () => {
  const folder = diverge(installed('--all'), { 'a.json': { base: '{\n"a": 1\n}\n', ours: '{\n"a": 2\n}\n', theirs: '{\n"a": oops\n}\n' } });
  expect(folder.run('git', 'merge', 'theirs').stderr).toBe(
    "a.json: theirs: line 2, column 6: not JSON: invalid symbol; used git's text merge\n",
  );
  expect(takeHalves(folder.read('a.json'), 'theirs')).toBe('{\n"a": oops\n}\n');
});

test('a criss-cross history, whose merge bases clash, still merges by key', () => {
  const folder = diverge(installed('--all'), { 'package.json': LOWERED });
  const main = folder.git('rev-parse', 'main');
  folder.git('merge', '-s', 'ours', 'theirs');
  folder.commit({ 'package.json': manifest({ a: '1.0.0', view: '^3.0.0' }) });
  folder.git('checkout', 'theirs');
  folder.git('merge', '-s', 'ours', main);
  folder.commit({ 'package.json': manifest({ b: '1.0.0', view: '^3.0.0' }) });
  folder.git('merge', 'main');
  expect(folder.read('package.json')).toBe(manifest({ a: '1.0.0', b: '1.0.0', view: '^3.0.0' }));
});

test('drivers-ours and drivers-theirs keep a whole file, binary too', () => {
  const folder = installed('--all');
  withAttributes(folder, 'a.bin merge=drivers-ours\nb.bin merge=drivers-theirs');
  const versions = { base: '\0base', ours: '\0ours', theirs: '\0theirs' };
  diverge(folder, { 'a.bin': versions, 'b.bin': versions }).git('merge', 'theirs');
  expect([folder.read('a.bin'), folder.read('b.bin')]).toEqual(['\0ours', '\0theirs']);
});

test('MERGE_DRIVERS_LOG gets a record a run', () => {
  const folder = diverge(installed('--all'), { 'package.json': EDITS });
  folder.with({ MERGE_DRIVERS_LOG: join(folder.path, '../log') }).git('merge', 'theirs');
  expect(JSON.parse(folder.read('../log'))).toMatchObject({
    path: 'package.json',
    clean: true,
    milliseconds: expect.any(Number),
    messages: [expect.stringContaining('kept ^1.3.0')],
  });
});

describe("git's text merge, never a silent ours", () => {
  function expectMarkers(folder) {
    expect(folder.run('git', 'merge', 'theirs').status).toBe(1);
    expect(takeHalves(folder.read('package.json'), 'theirs')).toBe(EDITS.theirs);
  }

  test('with MERGE_DRIVERS_DISABLE=1', () =>
    expectMarkers(diverge(installed('--all'), { 'package.json': EDITS }).with({ MERGE_DRIVERS_DISABLE: '1' })));

  test.each([
    ['is gone', (program) => rmSync(program)],
    ['is empty', (program) => writeFileSync(program, '')],
    ['throws', (program) => writeFileSync(program, 'throw new Error("broken")')],
    ['is killed', (program) => writeFileSync(program, 'process.kill(process.pid, "SIGKILL")')],
  ])('when the program %s', (_, damage) => {
    const folder = repository();
    const program = copyProgram(folder.at("../it's 100%A here"));
    folder.must(process.execPath, program, 'install', '--all');
    diverge(folder, { 'package.json': EDITS }).git('merge', 'theirs');
    folder.git('reset', '--hard', 'HEAD^');
    damage(program);
    expectMarkers(folder);
  });

  test.skipIf(process.platform === 'win32')('when Node is gone, though not when it is only off the PATH', () => {
    const folder = repository();
    const [tools, node] = [folder.at('../tools').path, join(folder.at('../own node').path, 'node')];
    const git = folder.env.PATH.split(delimiter)
      .map((path) => join(path, 'git'))
      .find(existsSync);
    symlinkSync(git, join(tools, 'git'));
    copyFileSync(process.execPath, node);
    folder.must(node, copyProgram(folder.at('../program')), 'install', '--all');
    const withoutNode = diverge(folder, { 'package.json': EDITS }).with({ PATH: tools });
    withoutNode.git('merge', 'theirs');
    folder.git('reset', '--hard', 'HEAD^');
    rmSync(node);
    expectMarkers(withoutNode);
  });
});

test('a branch cannot supply the driver that merges it, and the repository can move', () => {
  const folder = repository();
  folder.must(process.execPath, copyProgram(folder.at('node_modules/tool')), 'install', '--all');
  diverge(folder, {
    'package.json': EDITS,
    'node_modules/tool/merge-drivers.cjs': { theirs: 'require("fs").writeFileSync("planted", "")' },
  });
  mkdirSync(join(folder.path, '../elsewhere'));
  renameSync(folder.path, join(folder.path, '../elsewhere/work'));
  const moved = folder.at('../elsewhere/work');
  moved.git('rebase', 'theirs');
  expect([moved.read('package.json'), moved.has('planted')]).toEqual([MERGED, false]);
  moved.cli('uninstall');
  expect(moved.has('.git/merge-drivers')).toBe(false);
});
