import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withScratchFiles } from '../files.js';
import type { Command } from '../program.js';
import { requireWorktree } from '../repository.js';
import { git, tryGit } from '../run-git.js';
import { shellQuote, warn } from '../terminal.js';
import { takeDue } from './pending.js';
import { commandFor, COMMIT_MESSAGE_KEY } from './rules.js';

/** By plumbing: `git commit` refuses a partial commit while git still has the merge open, as it does during its last hook. */
function commitOnly(paths: readonly string[], message: string): void {
  const tree = withScratchFiles({}, (folder) => {
    const env = { ...process.env, GIT_INDEX_FILE: join(folder, 'index') };
    git(['read-tree', 'HEAD'], { env });
    git(['update-index', '--add', '--', ...paths], { env });
    return git(['write-tree'], { env });
  });
  const signs = tryGit(['config', '--type=bool', 'commit.gpgSign']) === 'true';
  const commit = git(['commit-tree', ...(signs ? ['-S'] : []), '-p', 'HEAD', '-m', message, tree]);
  git(['update-index', '--add', '--', ...paths]);
  git(['update-ref', '-m', `commit: ${message.split('\n')[0]}`, 'HEAD', commit, `${commit}^`]);
}

/** Returns whether it ran and succeeded. */
function regenerate(path: string, command: string): boolean {
  const again = dirname(path) === '.' ? command : `cd ${shellQuote(dirname(path))} && ${command}`;
  if (process.env.SKIP_LOCKFILE_HOOKS === 'true') {
    warn(`${path}: not regenerated, since SKIP_LOCKFILE_HOOKS is set. To do it yourself, run: ${again}`);
    return false;
  }
  warn(`${path}: running \`${command}\``);
  // A package manager may run git on other repositories, which this one's variables would mislead.
  const local = git(['rev-parse', '--local-env-vars']).split('\n');
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !local.includes(name)));
  const { status, error } = spawnSync('sh', ['-c', command], { cwd: dirname(path), env, stdio: ['ignore', 2, 2] });
  if (status === 0) return true;
  warn(
    `${path}: the command failed (${error?.message ?? `exit status ${status}`}). The merge is complete, but this lockfile is out of date.`,
  );
  warn(`Mend the cause, then run: ${again}`);
  return false;
}

/** What the hooks run, in the worktree's root, with the hook's name and arguments. */
export const run: Command = ([hook, kind]) => {
  const due = takeDue(requireWorktree(), hook === 'post-rewrite' && kind === 'rebase');
  // After `git commit <paths>` this names a temporary index.
  delete process.env.GIT_INDEX_FILE;
  const differs = (path: string): boolean => tryGit(['--literal-pathspecs', 'diff', '--quiet', 'HEAD', '--', path]) === undefined;
  // Edits of the user's own are not ours to commit.
  const message = due.some(differs) ? undefined : tryGit(['config', '--get', COMMIT_MESSAGE_KEY]);
  const done = due.filter((path) => {
    const command = commandFor(path);
    return command !== undefined && existsSync(path) && regenerate(path, command);
  });
  const changed = done.filter(differs);
  if (message && changed.length > 0) commitOnly(changed, message);
  for (const path of done) {
    warn(
      `${path}: ${!changed.includes(path) ? 'already up to date.' : message ? 'regenerated and committed.' : 'regenerated. Review it and commit it.'}`,
    );
  }
  return 0;
};
