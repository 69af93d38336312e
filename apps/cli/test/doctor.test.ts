import { repository } from '@drivers/testing';
import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { copyProgram, installed } from './scenes.js';

const FILES = { 'package.json': '{}', 'package-lock.json': '{}', 'po/de.po': '' };

function healthy(...options) {
  const folder = installed('--all', ...options);
  folder.commit(FILES);
  return folder;
}

/** The finding is there, and running its fix ends it. */
function expectFixable(folder, problem) {
  const { status, stdout } = folder.cli('doctor');
  expect([status, stdout]).toEqual([1, expect.stringMatching(problem)]);
  for (const fix of new Set([...stdout.matchAll(/Fix: (.*)/g)].map((match) => match[1]))) {
    const [command, ...args] = fix.split(' ');
    expect((command === 'git' ? folder.run(command, ...args) : folder.cli(...args)).status).toBe(0);
  }
  expect(folder.cli('doctor')).toMatchObject({ status: 0 });
}

test('shows which files go to which driver', () => {
  expect(healthy().at('po').cli('doctor')).toMatchObject({
    status: 0,
    stdout: `Drivers
  drivers-json          package.json
  drivers-package-lock  package-lock.json
  drivers-po            po/de.po

No problems found.
`,
  });
});

test('nothing installed', () => expectFixable(repository(), /no file goes to a driver/));

test('an attribute with no driver', () => {
  const folder = healthy();
  folder.git('config', '--remove-section', 'merge.drivers-json');
  expectFixable(folder, /drivers-json is not in git config, so git merges package.json as text/);
});

test('a command that no longer runs', () => {
  const folder = repository();
  const program = copyProgram(folder.at('../old'));
  folder.must(process.execPath, program, 'install', 'json');
  rmSync(program);
  expectFixable(folder, /the command of drivers-json no longer runs/);
});

test('lost hooks', () => {
  const folder = healthy('--regenerate');
  folder.write({ '.git/hooks/post-merge': null });
  expectFixable(folder, /missing from post-merge/);
});

test('leftovers in git config', () => {
  const folder = healthy();
  folder.git('config', 'merge.npm-merge-driver.driver', 'npx npm-merge-driver merge %A %O %B %P');
  folder.git('config', '--global', 'alias.resolve-ours', '!true');
  expectFixable(folder, /npm-merge-driver is still a merge driver[^]*alias.resolve-ours/);
});

test('leftovers in files', () => {
  const folder = healthy();
  folder.write({
    '.lockfile/config.json': '{}',
    '.git/hooks/post-merge': 'npx lockfile-conflicts',
    'package.json': '{"devDependencies": {"git-json-merge": "1"}}',
  });
  expect(folder.cli('doctor').stdout).toMatch(
    /post-merge hook still runs lockfile-conflicts[^]*still names git-json-merge[^]*\.lockfile\/config\.json/,
  );
});

test.each([
  ['*.json -merge', 'a rule with -merge or binary keeps package.json from drivers-json'],
  ['*.json merge=drivers-json', 'a rule with merge=drivers-json keeps package-lock.json from drivers-package-lock'],
  ['package.json merge-versions=higest', 'for package.json, the merge-versions attribute must be highest or conflict'],
  ['*.json merge=text', 'No problems found'],
])('a later rule %s', (rule, expected) => {
  const folder = healthy();
  folder.write({ '.git/info/attributes': `${rule}\n` });
  expect(folder.cli('doctor').stdout).toContain(expected);
});
