import { findHookFolder, HOOK_KEY, lostHooks, showPath, tryGit, type Repository } from '@drivers/git';
import type { Finding } from './finding.js';

export function examineHooks(repository: Repository): Finding[] {
  if (!tryGit(['config', '--get', HOOK_KEY])) return [];
  const folder = findHookFolder(repository);
  const lost = lostHooks(folder);
  if (lost.length === 0) return [];
  const fix = `${folder.husky ? 'run husky, then ' : ''}merge-drivers install --regenerate`;
  return [
    {
      problem: `regeneration is on, but its block is missing from ${lost.join(', ')} in ${showPath(folder.path)}, or git does not run them`,
      fix,
    },
  ];
}
