import { findHookFolder, HOOK_KEY, readConfig, readIfPresent, showPath, tryGit, type Repository } from '@drivers/git';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { LOCKFILE_CONFLICTS_CONFIG } from '../regeneration.js';
import type { Finding } from './finding.js';

const REPLACED_TOOLS =
  /npm-merge-driver|@pnpm\/merge-driver|pnpm-merge-driver|git-json-merge|lockfile-conflicts|git-merge-po|merge-po-files|git-po-merge|git-resolve-conflict/;

function inConfig(): Finding[] {
  return (['--local', '--global'] as const).flatMap((scope) =>
    readConfig('^(merge\\..*\\.driver|alias\\.resolve-(conflict|ours|theirs|union))$', scope).flatMap(([key, value]) => {
      if (key.startsWith('alias.'))
        return [{ problem: `the ${key} of git-resolve-conflict is still set`, fix: `git config ${scope} --unset ${key}` }];
      const tool = key.startsWith('merge.drivers-') ? undefined : REPLACED_TOOLS.exec(`${key} ${value}`)?.[0];
      const section = key.slice(0, key.lastIndexOf('.'));
      return tool
        ? [{ problem: `${tool} is still a merge driver in git config`, fix: `git config ${scope} --remove-section ${section}` }]
        : [];
    }),
  );
}

function inHooks(repository: Repository): Finding[] {
  const folder = findHookFolder(repository).path;
  const hooks = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder, { withFileTypes: true }) : [];
  return hooks.flatMap((hook) => {
    const tool = hook.isFile() && REPLACED_TOOLS.exec(readIfPresent(join(folder, hook.name))?.toString() ?? '')?.[0];
    return tool
      ? [{ problem: `the ${hook.name} hook still runs ${tool}`, fix: `remove its lines from ${showPath(join(folder, hook.name))}` }]
      : [];
  });
}

function inWorktree(worktree: string): Finding[] {
  const tool = REPLACED_TOOLS.exec(readIfPresent(join(worktree, 'package.json'))?.toString() ?? '')?.[0];
  const findings = tool ? [{ problem: `package.json still names ${tool}`, fix: 'remove it from the dependencies and scripts' }] : [];
  if (!existsSync(join(worktree, LOCKFILE_CONFLICTS_CONFIG))) return findings;
  const fix = `${tryGit(['config', '--get', HOOK_KEY]) ? '' : 'merge-drivers install --regenerate, which copies it; then '}git rm -r .lockfile, once nobody needs it`;
  return [...findings, { problem: `${LOCKFILE_CONFLICTS_CONFIG} of lockfile-conflicts is still there`, fix }];
}

export function examineLeftovers(repository: Repository, named: ReadonlySet<string>): Finding[] {
  const inAttributes = [...named]
    .filter((name) => REPLACED_TOOLS.test(name))
    .map((name) => ({
      problem: `an attribute still says merge=${name}`,
      fix: 'remove that line from .gitattributes or .git/info/attributes',
    }));
  return [...inConfig(), ...inAttributes, ...inHooks(repository), ...(repository.worktree ? inWorktree(repository.worktree) : [])];
}
