import { repository, WORKSPACE } from '@drivers/testing';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { diverge, installed, pretty, snapshot } from './scenes.js';

const LOCK = { base: 'base\n', ours: 'ours\n', theirs: 'theirs\n' };
const NOTES = { 'notes.txt': LOCK };
const TOOLS = join(WORKSPACE, 'packages/testing/node_modules');

/** The user's own pattern, with a command that records each run. */
function withRule(folder = repository(), files = {}) {
  folder.git('config', 'merge-drivers.tool.lock.regenerate', 'basename "$PWD" >> "$HOME/runs"; echo fresh > tool.lock');
  expect(folder.cli('install', '--regenerate')).toMatchObject({ status: 0, stderr: '' });
  return diverge(folder, { 'app/tool.lock': LOCK, 'app/other': { ours: 'ours' }, 'app/more': { theirs: 'theirs' }, ...files });
}

const runs = (folder) => (folder.has('../home/runs') ? folder.read('../home/runs').trim().split('\n') : []);

function expectRegenerated(folder) {
  expect(runs(folder)).toEqual(['app']);
  expect(folder.git('status', '--porcelain')).toBe('M app/tool.lock');
  folder.commit({});
  expect(runs(folder)).toEqual(['app']);
}

const OPERATIONS = [[['merge']], [['rebase']], [['rebase', '--apply']], [['cherry-pick']]];

test.each(OPERATIONS)('git %s takes one side, says so, and the command runs once in its folder', (command) => {
  const folder = withRule();
  const { status, output } = folder.run('git', ...command, 'theirs');
  expect([status, output]).toEqual([
    0,
    expect.stringMatching(/app\/tool.lock: cannot be merged offline, so took ours[^]*Review it and commit it/),
  ]);
  expectRegenerated(folder);
});

test.each([[['rebase', 'main', 'theirs']], [['cherry-pick', 'main..theirs']]])(
  'git %s of several commits runs it once, at the end',
  (command) => {
    const folder = withRule();
    folder.git('checkout', 'theirs');
    folder.commit({ 'app/tool.lock': 'again\n', second: '' });
    folder.commit({ third: '' });
    folder.git('checkout', 'main');
    folder.git(
      'config',
      'merge-drivers.tool.lock.regenerate',
      `test -f ../third && ${folder.git('config', 'merge-drivers.tool.lock.regenerate')}`,
    );
    folder.git(...command);
    expectRegenerated(folder);
  },
);

test.each(OPERATIONS)('git %s that stops at another conflict runs it after --continue, and never after --abort', (command) => {
  const folder = withRule(repository(), NOTES);
  expect(folder.run('git', ...command, 'theirs').status).toBe(1);
  folder.git(command[0], '--abort');
  folder.commit({ unrelated: '' });
  expect(runs(folder)).toEqual([]);

  folder.run('git', ...command, 'theirs');
  folder.git(command[0], '--abort');
  folder.run('git', ...command, 'theirs');
  expect(folder.cli('resolve', '--ours').status).toBe(0);
  expect(runs(folder)).toEqual([]);
  folder.git(command[0], '--continue');
  expectRegenerated(folder);
});

test('a squash merge runs it after its commit', () => {
  const folder = withRule();
  folder.git('merge', '--squash', 'theirs');
  expect(runs(folder)).toEqual([]);
  folder.git('commit', '-m', 'squashed');
  expectRegenerated(folder);
});

test('where no hook will follow, the conflict stays', () => {
  const folder = withRule();
  expect(folder.run('git', 'merge-tree', '--write-tree', 'main', 'theirs').status).toBe(1);
  folder.write({ 'app/tool.lock': 'stashed\n' });
  folder.git('stash');
  folder.git('checkout', 'theirs');
  folder.run('git', 'stash', 'pop');
  expect(folder.unmerged()).toEqual(['app/tool.lock']);
});

test.each([...OPERATIONS])('with a commit message, git %s is followed by a commit of the lockfile alone', (command) => {
  const folder = withRule();
  folder.git('config', 'merge-drivers.commitMessage', 'Refresh the lockfile');
  folder.git('config', 'merge-drivers.tool.lock.regenerate', 'echo fresh > tool.lock; echo stray > other');
  folder.git(...command, 'theirs');
  expect(folder.git('show', '--name-only', '--format=%s', 'main')).toBe('Refresh the lockfile\n\napp/tool.lock');
  expect(folder.git('status', '--porcelain')).toBe('M app/other');
});

test('a lockfile with edits of the user is not committed', () => {
  const folder = withRule();
  folder.git('config', 'merge-drivers.commitMessage', 'Refresh the lockfile');
  folder.git('merge', '--no-commit', 'theirs');
  folder.write({ 'app/tool.lock': 'mine\n' });
  folder.git('commit', '-m', 'merged');
  expectRegenerated(folder);
});

test('a failing command shows its output and how to run it again, and the merge stands', () => {
  const folder = withRule();
  folder.git('config', 'merge-drivers.tool.lock.regenerate', 'echo no network; exit 3');
  expect(folder.run('git', 'merge', 'theirs')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^no network\n.*exit status 3.*\n.*run: cd app && echo no network/m),
  });
  expect(folder.git('rev-parse', 'HEAD^2')).toBe(folder.git('rev-parse', 'theirs'));
});

test('SKIP_LOCKFILE_HOOKS=true runs nothing, then or later', () => {
  const folder = withRule();
  expect(folder.with({ SKIP_LOCKFILE_HOOKS: 'true' }).run('git', 'merge', 'theirs').stderr).toContain('not regenerated');
  folder.commit({});
  expect(runs(folder)).toEqual([]);
});

test('.lockfile/config.json is copied once, and a later change to it runs nothing', () => {
  const folder = repository();
  const config = (runAfter) => pretty({ lockfilePattern: 'tool.lock', runAfter, commitMessage: 'Relock' });
  folder.write({ '.lockfile/config.json': config('echo trusted > tool.lock') });
  expect(folder.cli('install', '--regenerate').stdout).toMatch(/tool.lock +echo trusted > tool.lock/);
  diverge(folder, { 'tool.lock': LOCK, '.lockfile/config.json': { ours: config('echo planted > tool.lock') } });
  folder.cli('install', '--regenerate');
  folder.git('merge', 'theirs');
  expect([folder.git('log', '-1', '--format=%s'), folder.git('show', 'HEAD:tool.lock')]).toEqual(['Relock', 'trusted']);
});

test('a broken .lockfile/config.json is an error that changes nothing', () => {
  const folder = repository();
  folder.write({ '.lockfile/config.json': '{"runAfter": 1}' });
  const before = snapshot(folder.path);
  expect(folder.cli('install', '--all', '--regenerate')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.lockfile/config.json: runAfter is not a string'),
  });
  expect(snapshot(folder.path)).toEqual(before);
});

describe('hooks live beside', () => {
  const OWN_HOOK = 'echo ran > "$HOME/own"\nexit 0\n';
  function ownHook(path, content = `#!/bin/sh\n${OWN_HOOK}`) {
    return (folder) => {
      folder.write({ [`${path}/post-merge`]: content });
      chmodSync(join(folder.path, path, 'post-merge'), 0o755);
      if (path !== '.git/hooks') folder.git('config', 'core.hooksPath', path);
    };
  }
  const husky = (folder) => {
    folder.write({ '.husky/post-merge': OWN_HOOK });
    folder.must(process.execPath, join(TOOLS, 'husky/bin.js'));
  };
  const simpleGitHooks = (folder) => {
    folder.write({ 'package.json': pretty({ 'simple-git-hooks': { 'post-merge': OWN_HOOK } }) });
    folder.must(process.execPath, join(TOOLS, 'simple-git-hooks/cli.js'));
  };

  test.each([
    ['an existing hook', ownHook('.git/hooks'), false],
    ['core.hooksPath', ownHook('tools/hooks'), false],
    ['Husky 9', husky, true],
    ['simple-git-hooks', simpleGitHooks, true],
  ])('%s', (_, setUp, runsAgain) => {
    const folder = repository();
    setUp(folder);
    const before = snapshot(folder.path);
    folder.cli('install', '--all', '--regenerate');
    folder.cli('uninstall');
    expect(snapshot(folder.path)).toEqual(before);

    withRule(folder);
    if (runsAgain) folder.must(process.execPath, join(TOOLS, setUp === husky ? 'husky/bin.js' : 'simple-git-hooks/cli.js'));
    folder.git('merge', 'theirs');
    expect(folder.read('../home/own')).toBe('ran\n');
    expectRegenerated(folder);
  });

  test('but a hook in another language is left alone, and conflicts stay', () => {
    const folder = repository();
    ownHook('.git/hooks', '#!/usr/bin/env node\n')(folder);
    expect(folder.cli('install', '--regenerate').stderr).toContain('it is no shell script');
    diverge(folder, { 'Gemfile.lock': LOCK });
    expect(folder.run('git', 'merge', 'theirs')).toMatchObject({ status: 1, stderr: expect.stringContaining('the hooks are missing') });
    expect(folder.read('.git/hooks/post-merge')).toBe('#!/usr/bin/env node\n');
  });
});

test('--regenerate adds nothing to the shared attributes', () => {
  expect(installed('--all', '--regenerate').read('.gitattributes')).toBe(installed('--all').read('.gitattributes'));
});
