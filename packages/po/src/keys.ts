import type { EntryPath } from '@drivers/core';

// No C string holds a NUL, so it can separate the parts of a key.
export const HEADER_KEY = '';

/** What identifies a message. No context differs from an empty one. */
export function keyOf(context: string | undefined, id: string): string {
  return context === undefined ? id : `${id}\0=${context}`;
}

/** The key of a later appearance of something that has appeared before. */
export function repeatOf(key: string, count: number): string {
  return `${key}\0#${count}`;
}

export function idOf(key: string): string {
  const end = key.indexOf('\0');
  return end === -1 ? key : key.slice(0, end);
}

/** Gives each item a key of its own, by numbering the repeats. */
export function byUniqueKey<T>(items: readonly T[], keyFor: (item: T) => string): Map<string, T> {
  const counts = new Map<string, number>();
  const keyed = new Map<string, T>();
  for (const item of items) {
    const key = keyFor(item);
    const count = counts.get(key) ?? 0;
    counts.set(key, count + 1);
    keyed.set(count === 0 ? key : repeatOf(key, count), item);
  }
  return keyed;
}

/** How notes and the `merge-ours` and `merge-theirs` pointers name a message. */
export function pathOf(key: string): EntryPath {
  const [id = '', ...rest] = key.replaceAll('\n', '\\n').split('\0');
  const context = rest.find((part) => part.startsWith('='))?.slice(1);
  if (context !== undefined) return [context, id];
  return [id === '' ? 'header' : id];
}
