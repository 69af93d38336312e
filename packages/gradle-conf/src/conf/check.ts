import type { Note } from '@drivers/core';
import type { Entry } from '@drivers/core/internal';
import { descendantsOf, idOf, placeRoot, tagOf } from '../tree/keys.js';
import { sectionOf } from './sections.js';

/** HOCON lets a key repeat, but of two plain values for one version or rewrite the first is dead. */
export function checkConf(root: Entry): Note[] {
  const seen = new Set<string>();
  const faults = new Map<string, Note>();
  for (const { path, entry } of descendantsOf(placeRoot(root))) {
    if (entry.value.kind !== 'scalar' || entry.value.type !== 'string' || tagOf(entry.key) !== undefined || !sectionOf(path)) continue;
    if (seen.has(idOf(path))) faults.set(idOf(path), { entry: path, message: 'the key appears more than once' });
    seen.add(idOf(path));
  }
  return [...faults.values()];
}
