import { mkdirSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { readIfPresent, writeWhole } from '../files.js';
import { EXIT_CLEAN, EXIT_CONFLICT, LIST_ATTRIBUTES, PLACEHOLDERS } from '../protocol.js';
import { tryGit } from '../run-git.js';
import { shellQuote } from '../terminal.js';
import { COPIES_FOLDER, isInside, type Places } from './places.js';

/** Forward slashes suit Git for Windows' shell as well. */
const shellPath = (path: string): string => shellQuote(path.replaceAll(sep, '/'));

/** Whether a checkout or a merge could replace the file, or plain Node could not run it for long. */
function isUnsafeToRun(program: string, { repository }: Places): boolean {
  if (/[\\/]_npx[\\/]|[\\/]dlx[\\/]|\.zip[\\/]/.test(program)) return true;
  if (!repository) return false;
  const listed = (tryGit(['worktree', 'list', '--porcelain']) ?? '').matchAll(/^worktree (.*)$/gm);
  return [repository.worktree, ...[...listed].map((match) => match[1])].some((folder) => folder !== undefined && isInside(folder, program));
}

function mirror(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  const names = readdirSync(from).filter((name) => name.endsWith('.cjs'));
  for (const name of names) {
    const content = readFileSync(join(from, name));
    if (!readIfPresent(join(to, name))?.equals(content)) writeWhole(join(to, name), content);
  }
  // A chunk's compiled code is named after it.
  for (const stale of readdirSync(to).filter((file) => !names.some((name) => file.startsWith(name)))) rmSync(join(to, stale));
}

/** What the shell text of `prepareLauncher` sets up. */
export const START_PROGRAM = '"$n" "$p"';

/**
 * Shell text that finds the running program again, and succeeds if it is there. A program in the worktree, as in
 * `node_modules`, is copied out of it first: git overwrites ignored files, so a branch could otherwise supply the code
 * that merges it.
 */
export function prepareLauncher(places: Places): string {
  const program = realpathSync(process.argv[1]!);
  let script = shellPath(program);
  if (isUnsafeToRun(program, places)) {
    const copy = `${basename(program, '.cjs')}/${basename(program)}`;
    mirror(dirname(program), dirname(join(places.copies, copy)));
    // Asking git each time lets the repository be moved or mounted elsewhere.
    script =
      places.scope === 'global' ? shellPath(join(places.copies, copy)) : `"$(git rev-parse --git-common-dir)/${COPIES_FOLDER}/${copy}"`;
  }
  // A GUI client may have no Node on its PATH, and a version manager may remove the one that ran `install`.
  return `n=${shellPath(process.execPath)}; test -x "$n" || n=node; p=${script}; test -f "$p"`;
}

/** The value of `merge.drivers-<name>.driver`. Git would take a failed command's untouched "ours" for the merge, hence the fallback. */
export function driverCommand(name: string, launcher: string): string {
  const announce = `printf '%%s: kept the whole file of ${name}\\n' %P >&2`;
  const attempt =
    name === 'ours'
      ? `${announce}; exit 0`
      : name === 'theirs'
        ? `${announce}; cat %B >%A; exit`
        : `${launcher.replaceAll('%', '%%')} && ${LIST_ATTRIBUTES} | ${START_PROGRAM} driver ${name} ${PLACEHOLDERS}; ` +
          `case $? in ${EXIT_CLEAN}) exit 0;; ${EXIT_CONFLICT}) exit 1;; esac; ` +
          `printf '%%s: the driver did not run; used a text merge. Run merge-drivers install again.\\n' %P >&2`;
  return `if test "$MERGE_DRIVERS_DISABLE" != 1; then ${attempt}; fi; git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B || exit 1`;
}
