import type { Note } from '@drivers/core';
import type { Lockfile } from '../graph/lockfile.js';

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  let count = 0;
  for (const key in value) count += Number(!Array.isArray(value)) + countKeys((value as Record<string, unknown>)[key]);
  return count;
}

/** No fewer than the keys in the text. */
function countColons(text: string): number {
  const afterQuote = /"\s*:/g;
  let count = 0;
  while (afterQuote.test(text)) count++;
  return count;
}

/** Keys that appear twice, as a line merge leaves them. npm silently takes the last. */
export function duplicateKeys({ text, data }: Lockfile): Note[] {
  // `JSON.parse` drops repeats, so equal counts spare reading the text.
  if (countKeys(data) === countColons(text)) return [];
  const faults: Note[] = [];
  const open: { keys: Set<string>; current: string }[] = [];
  for (const [token, string, colon] of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push({ keys: new Set(), current: '' });
    if (token === '}') open.pop();
    if (!colon) continue;
    const map = open.at(-1)!;
    map.current = JSON.parse(string!) as string;
    if (map.keys.has(map.current)) faults.push({ entry: open.map(({ current }) => current).filter(Boolean), message: 'the key appears more than once' });
    map.keys.add(map.current);
  }
  return faults;
}
