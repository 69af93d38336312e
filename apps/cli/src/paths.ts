import { fieldsOf, git, UsageError } from '@drivers/git';

/** Tracked files, from the worktree's root, for paths as the user gave them. With none, all of them. */
export function trackedFiles(paths: readonly string[], ...options: string[]): string[] {
  const listing = ['ls-files', '-z', '--full-name', ...options, '--'];
  return fieldsOf(git(paths.length > 0 ? ['--literal-pathspecs', ...listing, ...paths] : [...listing, ':/']));
}

export function requireTracked(paths: readonly string[]): void {
  const unknown = paths.find((path) => trackedFiles([path]).length === 0);
  if (unknown !== undefined) throw new UsageError(`${unknown}: git tracks no such file`);
}
