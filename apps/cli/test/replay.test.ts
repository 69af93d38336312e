import { CLI_FOLDER, repository } from '@drivers/testing';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { diverge, EDITS, manifest, MERGED, snapshot } from './scenes.js';
import { hasTerminal, onTerminal } from './terminal.js';

function history() {
  const clash = { base: '{"a": 0}', ours: '{"a": 1}', theirs: '{"a": 2}' };
  const folder = diverge(repository(), {
    'a/package.json': EDITS,
    'b/package.json': EDITS,
    'c/package.json': EDITS,
    'clash.json': clash,
    'notes.txt': clash,
  });
  folder.run('git', 'merge', 'theirs');
  folder.commit({
    'a/package.json': MERGED,
    'b/package.json': manifest({ cart: '^1.1.0', view: '^1.3.0', pay: '^1.0.0' }),
    'c/package.json': EDITS.ours,
    'clash.json': clash.ours,
    'notes.txt': clash.ours,
  });
  return folder;
}

test("counts git's conflicts and ours, installed or not, and touches nothing", () => {
  const folder = history();
  for (const prepare of [() => {}, () => folder.cli('install', '--all')]) {
    prepare();
    const before = snapshot(folder.path);
    expect(JSON.parse(folder.at('a').cli('replay', '--json').stdout)).toMatchObject({
      merges: 1,
      formats: { json: { conflicts: 4, settled: 3, identical: 1, reordered: 1, different: 1 }, po: { conflicts: 0 } },
    });
    expect(snapshot(folder.path)).toEqual(before);
  }
});

test('--diff shows each difference, and there is no progress bar off a terminal', () => {
  const { status, stdout, stderr } = history().cli('replay', '--diff', 'main');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/c\/package.json: different\n--- committed\n\+\+\+ replayed\n[^]*^\+ {4}"pay": "\^1.0.0",$/m);
  expect(stdout).toMatch(/^json +4 +3 +1 +1 +1$/m);
});

test.runIf(hasTerminal)('on a terminal there is a progress bar, which is wiped at the end', () => {
  expect(onTerminal(history(), 'replay')).toContain('] 0 of 1 merges\r\x1b[KReplayed 1 merge.');
});

test('takes revisions', () => {
  const folder = history();
  expect(folder.cli('replay', 'theirs').stdout).toContain('Replayed 0 merges');
  expect(folder.cli('replay', 'nowhere')).toMatchObject({ status: 2, stderr: expect.stringContaining('nowhere') });
});

test.skipIf(process.platform === 'win32')('Ctrl-C reports what was done and cleans up', async () => {
  const folder = history();
  const [first, second] = folder.git('rev-parse', 'HEAD^@').split('\n');
  const merges = Array.from(
    { length: 2000 },
    (_, index) => `commit refs/heads/m${index}\ncommitter T <t@example.com> ${index + 1} +0000\ndata 0\nfrom ${first}\nmerge ${second}\n\n`,
  );
  folder.write({ '../stream': merges.join('') });
  folder.must('sh', '-c', 'git fast-import --quiet < ../stream');
  const scratch = folder.at('../scratch').path;
  const branches = merges.map((_, index) => `m${index}`);
  const child = spawn(process.execPath, [join(CLI_FOLDER, 'merge-drivers.cjs'), 'replay', ...branches], {
    cwd: folder.path,
    env: { ...folder.env, TMPDIR: scratch },
    detached: true,
  });
  const output = child.stdout.toArray();
  await vi.waitUntil(() => readdirSync(scratch, { recursive: true }).some((path) => /objects.[0-9a-f]{2}$/.test(path)), {
    timeout: 60_000,
  });
  process.kill(-child.pid, 'SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect((await output).join('')).toMatch(/^Stopped after \d+ merges?\.\n(?!Skipped)/);
  expect(readdirSync(scratch)).toEqual([]);
});
