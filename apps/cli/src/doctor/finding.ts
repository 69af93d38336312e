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

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}
