import { CLI_FOLDER, repository, sandbox } from '@drivers/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const FILE = 'gradle/dependencies.conf';
const ARGS = ['--currentBranch=main', '--comparedToBranch=theirs'];

const conf = (versions) =>
  `xebialabs {\n  dependencies {\n${Object.entries(versions)
    .map(([name, version]) => `    ${name} = "${version}"\n`)
    .join('')}  }\n}\n`;
const run = (folder, ...args) => folder.run(process.execPath, join(CLI_FOLDER, 'merge-gradle-conf.cjs'), ...args);

function branches(ours, theirs, path = FILE) {
  const folder = repository();
  folder.diverge({ base: { README: '' }, ours: { [path]: ours }, theirs: theirs === undefined ? {} : { [path]: theirs } });
  return folder;
}

test.each([
  [{ pluginA: '0.0.1', pluginC: '0.0.2' }, { pluginD: '0.0.4' }, { pluginA: '0.0.1', pluginC: '0.0.2', pluginD: '0.0.4' }],
  [
    { pluginA: '1.0.0', pluginB: '2.0.0' },
    { pluginB: '1.2.0', pluginA: '1.5.0' },
    { pluginA: '1.5.0', pluginB: '2.0.0' },
  ],
])('%j and %j', (current, compared, expected) => {
  const folder = branches(conf(current), conf(compared));
  const { status, stdout } = run(folder, ...ARGS);
  expect(status).toBe(0);
  expect(stdout).toContain('Current branch: local main\nCompared to: local theirs\n');
  expect(folder.read(FILE)).toBe(conf(expected));
  expect(folder.must('git', 'status', '--porcelain')).toBe(` M ${FILE}\n`);
});

test('origin comes before the local branch, and --workDir names the folder', () => {
  const origin = branches(conf({ a: '1.0' }), conf({ a: '2.0' }), `app/${FILE}`);
  origin.git('clone', '--quiet', '.', '../clone');
  const clone = origin.at('../clone');
  clone.git('branch', 'theirs', 'main');
  const { stdout } = run(origin.at('..'), ...ARGS, '--workDir=clone/app');
  expect(stdout).toContain('Current branch: origin/main\nCompared to: origin/theirs\n');
  expect(clone.read(`app/${FILE}`)).toBe(conf({ a: '2.0' }));
  expect(origin.git('status', '--porcelain')).toBe('');
});

test('uncommitted edits are saved, each time in a new place', () => {
  const folder = branches(conf({ a: '1.0' }), conf({ a: '2.0' }));
  const copies = ['first\n', 'second\n'].map((edit) => {
    folder.write({ [FILE]: edit });
    return /^Saved your uncommitted edits to (.*)$/m.exec(run(folder, ...ARGS).stdout)[1];
  });
  expect(copies.map((path) => readFileSync(path, 'utf8'))).toEqual(['first\n', 'second\n']);
  expect(folder.git('status', '--porcelain')).toBe(`M ${FILE}`);
  expect(run(folder, ...ARGS).stdout).not.toContain('Saved');
});

test("the current branch's byte-order mark and line ends stay", () => {
  const saved = (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
  const folder = branches(saved(conf({ a: '1.0' })), conf({ b: '2.0' }));
  expect(run(folder, ...ARGS).stdout).not.toContain('Saved');
  expect(folder.read(FILE)).toBe(saved(conf({ a: '1.0', b: '2.0' })));
});

test.each([
  [conf({}), ['--currentBranch=main', '--comparedToBranch=nope'], 'there is no branch nope'],
  [conf({}), ['--currentBranch=main'], '--comparedToBranch is missing'],
  [conf({}), [...ARGS, '--workDir=nope'], 'there is no folder nope'],
  [conf({}), [...ARGS, '--force'], "Unknown option '--force'"],
  [undefined, ARGS, `local theirs has no ${FILE}`],
  ['a {\n', ARGS, `${FILE} of local theirs: line 1, column 3: this { is never closed`],
])('an error changes nothing: %# %j', (compared, args, message) => {
  const folder = branches(conf({ a: '1.0' }), compared);
  folder.write({ [FILE]: 'edited\n' });
  const { status, stderr } = run(folder, ...args);
  expect([status, folder.read(FILE)]).toEqual([2, 'edited\n']);
  expect(stderr).toContain(message);
});

test('outside a repository it says so', () => {
  expect(run(sandbox(), ...ARGS)).toMatchObject({ status: 2, stderr: 'merge-gradle-conf: not inside a git repository\n' });
});
