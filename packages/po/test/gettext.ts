import { needsTool } from '@drivers/testing';
import { spawnSync } from 'node:child_process';

export const hasGettext = needsTool('gettext', spawnSync('msgfmt', ['--version']).status === 0);

/** Runs a gettext program on `input`. Throws if it fails. */
export function gettext(program: string, input: string | Uint8Array, ...args: string[]): Buffer {
  const { status, stdout, stderr } = spawnSync(program, [...args, '-'], { input, env: { ...process.env, LC_ALL: 'C' } });
  if (status !== 0) throw new Error(`${program}: ${stderr.toString()}`);
  return stdout;
}

/** The compiled catalog. Throws if `msgfmt --check` rejects it. */
export function compile(input: string | Uint8Array): Buffer {
  return gettext('msgfmt', input, '--check', '--output-file=-');
}
