import type { Note } from '@drivers/core';
import { membersOf, type Entry } from '@drivers/core/internal';
import { keysOf } from '../tree/keys.js';

export function checkProperties(root: Entry): Note[] {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const { key } of membersOf(root.value)) (seen.has(key) ? repeated : seen).add(key);
  return [...repeated].map((key) => ({ entry: keysOf(key), message: 'the key appears more than once' }));
}
