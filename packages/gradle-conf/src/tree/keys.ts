import type { EntryPath } from '@drivers/core';
import type { Entry } from '@drivers/core/internal';

const TAG = '\u0001';
const PLAIN_KEY = /^[\w-]+$/;

/** The key of an entry that spells `keys`, as `a.b = 1` spells two. A `tag` keeps it apart from other entries that spell them. */
export function keyOf(keys: EntryPath, tag?: string): string {
  return keys.map((key) => key.replace(/[.\\]/g, '\\$&') || '\\0').join('.') + (tag === undefined ? '' : TAG + tag);
}

export function keysOf(key: string): EntryPath {
  if (PLAIN_KEY.test(key)) return [key];
  const escaped = key.split(TAG)[0]!.match(/(?:\\.|[^.])+/gs) ?? [];
  return escaped.map((part) => (part === '\\0' ? '' : part.replace(/\\(.)/gs, '$1')));
}

export const tagOf = (key: string): string | undefined => (key.includes(TAG) ? key.split(TAG)[1] : undefined);

/** A path as a key for a `Map`. */
export const idOf = (path: EntryPath): string => path.join('\0');

export const startsWith = (path: EntryPath, prefix: EntryPath): boolean => prefix.every((key, depth) => key === path[depth]);

/** An entry, and where it is: by the keys that it stands for, and by the entries that hold it, from the root down. */
export interface Placed {
  readonly path: EntryPath;
  readonly entry: Entry;
  readonly parents: readonly Entry[];
}

export const placeRoot = (entry: Entry): Placed => ({ path: [], entry, parents: [] });

/** The members of a map; none for anything else. */
export function placeMembers({ path, entry, parents }: Placed): Placed[] {
  if (entry.value.kind !== 'map') return [];
  const holders = [...parents, entry];
  return entry.value.body.entries.map((member) => ({ path: path.concat(keysOf(member.key)), entry: member, parents: holders }));
}

/** The entry and all the members of maps below it, in the order of the file. */
export function descendantsOf(placed: Placed): Placed[] {
  return [placed, ...placeMembers(placed).flatMap(descendantsOf)];
}

/** Equal for two entries that the tree merge will match. */
export const placeOf = ({ entry, parents }: Placed): string => idOf([...parents, entry].map(({ key }) => key));
