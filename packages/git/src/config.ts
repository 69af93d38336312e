import { fieldsOf, git, tryGit } from './run-git.js';

export type ConfigScope = '--local' | '--global';

/** The keys that match, with their values. Without a scope, as git sees them. */
export function readConfig(keys: string, scope?: ConfigScope): [key: string, value: string][] {
  return fieldsOf(tryGit(['config', ...(scope ? [scope] : []), '-z', '--get-regexp', keys])).map((field) => {
    const [key, ...lines] = field.split('\n');
    return [key!, lines.join('\n')];
  });
}

/** Returns whether that changed anything. */
export function setConfig(scope: ConfigScope, key: string, value: string): boolean {
  if (tryGit(['config', scope, '--get-all', key]) === value) return false;
  git(['config', scope, '--replace-all', '--', key, value]);
  return true;
}

/** Whole sections, since git refuses to merge when a driver has a name but no command. */
export function removeConfigSections(scope: ConfigScope, keys: string): boolean {
  const sections = new Set(readConfig(keys, scope).map(([key]) => key.slice(0, key.lastIndexOf('.'))));
  for (const section of sections) git(['config', scope, '--remove-section', section]);
  return sections.size > 0;
}
