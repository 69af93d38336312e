import { CLI_FOLDER, needsTool } from '@drivers/testing';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const hasTerminal =
  process.platform === 'linux' && needsTool('script from util-linux', spawnSync('script', ['--version']).status === 0);

/** What a terminal would be sent by the command. */
export function onTerminal(folder, command) {
  const line = `"${process.execPath}" "${join(CLI_FOLDER, 'merge-drivers.cjs')}" ${command}`;
  return folder.with({ TERM: 'xterm' }).must('script', '-qec', line, '/dev/null');
}
