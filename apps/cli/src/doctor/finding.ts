import { count } from '@drivers/git';

export interface Finding {
  readonly problem: string;
  readonly fix: string;
}

/** The tracked files by their `merge` attribute; those without one are under ''. */
export type FilesByDriver = ReadonlyMap<string, readonly string[]>;

export function listSome(paths: readonly string[]): string {
  const shown = paths.length > 4 ? 3 : 4;
  return paths.slice(0, shown).join(', ') + (paths.length > shown ? ` and ${count(paths.length - shown, 'other')}` : '');
}
