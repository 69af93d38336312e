import { readFileSync } from 'node:fs';
import type { FileMerge, MergeJob } from '../merge-files.js';
import { findRepository, type Repository } from '../repository.js';
import { tryGit } from '../run-git.js';
import { addHooks, findHookFolder, lostHooks } from './hooks.js';
import { operationWithHook } from './operation.js';
import { addPending } from './pending.js';
import { commandFor, HOOK_KEY } from './rules.js';

function hooksWillRun(repository: Repository): boolean {
  const folder = findHookFolder(repository);
  // Hook managers such as simple-git-hooks rewrite or delete hooks whenever they run.
  if (!folder.inWorktree && lostHooks(folder).length > 0) addHooks(folder);
  return lostHooks(folder).length === 0 && !(folder.husky && process.env.HUSKY === '0');
}

/**
 * For a lockfile that could not be merged offline: if the user asked for regeneration, keeps ours and leaves the rest
 * to the hook. Unless that hook is sure to run, the result stays what it was.
 */
export function deferToRegeneration({ files, path, markers }: MergeJob, result: FileMerge): FileMerge {
  const command = tryGit(['config', '--get', HOOK_KEY]) && commandFor(path);
  const operation = command && operationWithHook(markers.labels?.base);
  const repository = operation && findRepository();
  if (!operation || !repository || !repository.worktree) return result;

  const without = (cause: string): FileMerge => ({ ...result, messages: [...result.messages, `not regenerated: ${cause}`] });
  if (!hooksWillRun(repository)) return without('the hooks are missing or switched off. Run `merge-drivers doctor`.');
  if (!addPending(repository, path, operation.merging))
    return without('that needs the reflog, which core.logAllRefUpdates has switched off');
  const later = `\`${command}\` will run when git has finished`;
  if (result.clean) return { ...result, messages: [`merged as text; ${later}`] };
  return { bytes: readFileSync(files.ours), clean: true, method: 'ours', messages: [`cannot be merged offline, so took ours; ${later}`] };
}
