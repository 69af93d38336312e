import { homedir } from 'node:os';
import { isAbsolute, join, relative, sep } from 'node:path';
import type { ConfigScope } from '../config.js';
import { findRepository, requireRepository, type Repository } from '../repository.js';
import { tryGit } from '../run-git.js';

/** Who gets the file patterns: the team, this clone, or all of the user's repositories. */
export type Scope = 'shared' | 'local' | 'global';

/** Where an installation keeps its parts. */
export interface Places {
  readonly scope: Scope;
  readonly repository: Repository | undefined;
  readonly config: ConfigScope;
  readonly attributes: string;
  /** Holds a copy of the program when the original could be changed by a merge. */
  readonly copies: string;
}

export const COPIES_FOLDER = 'merge-drivers';

/** Git prefers HOME on Windows too. */
export const home = (): string => process.env.HOME || homedir();
export const configHome = (): string => process.env.XDG_CONFIG_HOME || join(home(), '.config');

export function globalAttributesFile(): string {
  return (
    tryGit(['config', '--global', '--includes', '--type=path', '--get', 'core.attributesFile']) || join(configHome(), 'git', 'attributes')
  );
}

export function localAttributesFile({ commonDir }: Repository): string {
  return join(commonDir, 'info', 'attributes');
}

export function findPlaces(scope: Scope): Places {
  if (scope === 'global') {
    const copies = join(configHome(), COPIES_FOLDER);
    return { scope, repository: findRepository(), config: '--global', attributes: globalAttributesFile(), copies };
  }
  const repository = requireRepository();
  const { worktree, commonDir } = repository;
  const attributes = scope === 'shared' && worktree ? join(worktree, '.gitattributes') : localAttributesFile(repository);
  return { scope, repository, config: '--local', attributes, copies: join(commonDir, COPIES_FOLDER) };
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Relative if it is below the working folder. */
export function showPath(path: string): string {
  return isInside('.', path) ? relative('.', path) : path;
}
