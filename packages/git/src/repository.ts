import { resolve } from 'node:path';
import { git, spawnGit } from './run-git.js';
import { UsageError } from './usage-error.js';

/** Absolute paths. */
export interface Repository {
  /** `undefined` in a bare repository. */
  readonly worktree: string | undefined;
  /** This worktree's own state: HEAD, the index, a rebase in progress. */
  readonly gitDir: string;
  /** What all worktrees share: config, objects, `info`. */
  readonly commonDir: string;
}

/** The repository around the working folder. `undefined` if there is none, or no git. */
export function findRepository(): Repository | undefined {
  const { status, stdout, stderr, error } = spawnGit(['rev-parse', '--is-inside-work-tree'], { env: { ...process.env, LC_ALL: 'C' } });
  if (error || /not a git repository/.test(stderr.toString())) return undefined;
  if (status !== 0) throw new UsageError(stderr.toString().trim());
  const ask = (option: string): string => resolve(git(['rev-parse', option]));
  return {
    worktree: stdout.toString().trim() === 'true' ? ask('--show-toplevel') : undefined,
    gitDir: ask('--absolute-git-dir'),
    commonDir: ask('--git-common-dir'),
  };
}

export function requireRepository(): Repository {
  const repository = findRepository();
  if (!repository) throw new UsageError('not inside a git repository');
  return repository;
}

export function requireWorktree(): Repository & { readonly worktree: string } {
  const { worktree, ...rest } = requireRepository();
  if (worktree === undefined) throw new UsageError('this command needs a worktree, and the repository is bare');
  return { ...rest, worktree };
}
