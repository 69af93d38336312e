import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { UsageError } from './usage-error.js';

export interface GitOptions {
  readonly cwd?: string;
  readonly input?: string | Uint8Array;
  readonly env?: NodeJS.ProcessEnv;
}

export function spawnGit(args: readonly string[], options: GitOptions = {}): SpawnSyncReturns<Buffer> {
  return spawnSync('git', args, { ...options, maxBuffer: Infinity });
}

export function gitBytes(args: readonly string[], options?: GitOptions): Buffer {
  const { status, stdout, stderr, error } = spawnGit(args, options);
  if (status === 0) return stdout;
  throw new UsageError(
    status === null && error ? `cannot run git: ${error.message}` : `git ${args[0]} failed: ${stderr.toString().trim()}`,
  );
}

const asText = (output: Buffer): string => output.toString().replace(/\n$/, '');

/** Git's output without its last line end. */
export function git(args: readonly string[], options?: GitOptions): string {
  return asText(gitBytes(args, options));
}

/** `undefined` if git says no. */
export function tryGit(args: readonly string[], options?: GitOptions): string | undefined {
  const { status, stdout } = spawnGit(args, options);
  return status === 0 ? asText(stdout) : undefined;
}

/** The fields of output made with `-z`. */
export function fieldsOf(output: string | undefined): string[] {
  return output ? output.split('\0').slice(0, -1) : [];
}
