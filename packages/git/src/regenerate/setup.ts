import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { removeConfigSections, setConfig } from '../config.js';
import type { Repository } from '../repository.js';
import { missingFoldersOf, recordingCreated } from '../setup/created.js';
import { prepareLauncher, START_PROGRAM } from '../setup/launcher.js';
import { showPath, type Places } from '../setup/places.js';
import { say, warn } from '../terminal.js';
import { addHooks, findHookFolder, removeHooks } from './hooks.js';
import { PENDING_FILE } from './pending.js';
import { HOOK_KEY } from './rules.js';

/** Starts Node only when a lockfile is waiting, since a hook runs at every commit. */
function hookCommand(launcher: string): string {
  const waiting = `"$d"/${PENDING_FILE} "$d"/rebase-*/${PENDING_FILE}`;
  return `d=$(git rev-parse --git-dir); for f in ${waiting}; do if test -f "$f"; then ${launcher} && ${START_PROGRAM} hook "$@"; break; fi; done`;
}

/** Switches regeneration on. With `worktreeToo` false, hooks that may be tracked are left alone. */
export function installHooks(places: Places, repository: Repository, worktreeToo: boolean): void {
  setConfig('--local', HOOK_KEY, hookCommand(prepareLauncher(places)));
  const folder = findHookFolder(repository);
  if (folder.inWorktree && !worktreeToo) return;
  const { changed, problems } = recordingCreated('--local', missingFoldersOf(join(folder.path, 'hook')), () => addHooks(folder));
  if (changed.length > 0) say(`Added a block to ${changed.join(', ')} in ${showPath(folder.path)}.`);
  for (const problem of problems) warn(`Regeneration is off for now: ${problem}`);
}

export function removeRegeneration(repository: Repository): boolean {
  const linked = join(repository.commonDir, 'worktrees');
  const gitDirs = [repository.commonDir, ...(existsSync(linked) ? readdirSync(linked).map((name) => join(linked, name)) : [])];
  for (const gitDir of gitDirs) rmSync(join(gitDir, PENDING_FILE), { force: true });
  return [removeHooks(repository), removeConfigSections('--local', '^merge-drivers\\.')].includes(true);
}
