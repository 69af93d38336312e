import { join } from 'node:path';
import { readIfPresent } from '../files.js';
import type { Repository } from '../repository.js';
import { fieldsOf, tryGit } from '../run-git.js';
import { driversInBlock } from './attributes-block.js';
import { globalAttributesFile, localAttributesFile } from './places.js';

function attributeTexts(repository: Repository): (string | undefined)[] {
  const { worktree } = repository;
  const read = (path: string): string | undefined => readIfPresent(path)?.toString();
  if (!worktree)
    return [read(localAttributesFile(repository)), tryGit(['grep', '-h', '-e', 'merge=', 'HEAD', '--', ':(glob)**/.gitattributes'])];
  const listing = tryGit(['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ':(glob)**/.gitattributes'], {
    cwd: worktree,
  });
  return [localAttributesFile(repository), ...['.gitattributes', ...fieldsOf(listing)].map((path) => join(worktree, path))].map(read);
}

/**
 * The merge drivers that the repository's attribute files mention, in macros too. `git check-attr` would miss a pattern
 * that no file matches yet.
 */
export function namedDrivers(repository: Repository): Set<string> {
  const rules = attributeTexts(repository)
    .join('\n')
    .replace(/^\s*#.*/gm, '');
  return new Set([...rules.matchAll(/[ \t]merge=(\S+)/g)].map((match) => match[1]!));
}

/** The drivers whose default patterns `install` wrote, in any file that this repository reads. */
export function mappedDrivers(repository: Repository): Set<string> {
  const shared = repository.worktree ? [join(repository.worktree, '.gitattributes')] : [];
  return new Set([localAttributesFile(repository), ...shared, globalAttributesFile()].flatMap(driversInBlock));
}
