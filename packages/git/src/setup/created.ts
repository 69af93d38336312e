import { existsSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readConfig, removeConfigSections, type ConfigScope } from '../config.js';
import { git } from '../run-git.js';
import { home } from './places.js';

/** Lists the files and folders that `install` had to make around its own, so that `uninstall` can take them away. */
const KEY = 'merge-drivers-install.created';

export function missingFoldersOf(path: string): string[] {
  const folder = dirname(path);
  return existsSync(folder) ? [] : [folder, ...missingFoldersOf(folder)];
}

export function globalConfigFile(): string {
  return process.env.GIT_CONFIG_GLOBAL || join(home(), '.gitconfig');
}

/** Runs `change`, and records which of `paths` it brought into being. */
export function recordingCreated<T>(scope: ConfigScope, paths: readonly string[], change: () => T): T {
  const missing = [...new Set(paths)].filter((path) => !existsSync(path));
  const result = change();
  for (const path of missing.filter(existsSync)) git(['config', scope, '--add', KEY, path]);
  return result;
}

/** Removes what was recorded, as far as it is empty. */
export function removeCreated(scope: ConfigScope): void {
  const paths = readConfig(`^${KEY}$`, scope).map(([, path]) => path);
  removeConfigSections(scope, `^${KEY}$`);
  for (const path of paths.sort((a, b) => b.length - a.length)) {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory() && readdirSync(path).length === 0) rmdirSync(path);
    else if (found?.isFile() && found.size === 0) rmSync(path);
  }
}
