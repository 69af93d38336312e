import { rebaseFolder, tryGit, type Repository } from '@drivers/git';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

export type Operation = 'merge' | 'rebase' | 'cherry-pick' | 'revert' | 'am';

/** `undefined` for a conflict that has nothing to continue, such as that of `git stash pop`. */
export function operationInProgress(repository: Repository): Operation | undefined {
  const rebase = rebaseFolder(repository);
  if (rebase) return existsSync(join(rebase, 'applying')) ? 'am' : 'rebase';
  const heads = { merge: 'MERGE_HEAD', 'cherry-pick': 'CHERRY_PICK_HEAD', revert: 'REVERT_HEAD' } as const;
  return (Object.keys(heads) as (keyof typeof heads)[]).find((operation) => tryGit(['rev-parse', '--verify', '--quiet', heads[operation]]));
}

export function explainRebaseSides(): string {
  const commit = tryGit(['log', '-1', '--no-show-signature', '--format= (%h %s)', 'REBASE_HEAD', '--']) ?? '';
  return `In a rebase, "ours" is the branch you are rebasing onto, and "theirs" is your commit${commit}.`;
}
