import type { Note } from '@drivers/core';
import type { Lockfile } from '../graph/lockfile.js';
import { indentOf } from '../split.js';

/** Keys that appear twice, as a line merge leaves them. npm silently takes the last. */
export function duplicateKeys(lockfile: Lockfile): Note[] {
  const { text, data } = lockfile;
  // `JSON.parse` drops repeats, so a file that prints back as it was has none.
  if (text === `${JSON.stringify(data, null, indentOf(lockfile))}\n`) return [];
  const faults: Note[] = [];
  const open: { keys: Set<string>; current: string }[] = [];
  for (const [token, string, colon] of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push({ keys: new Set(), current: '' });
    if (token === '}') open.pop();
    if (!colon) continue;
    const map = open.at(-1)!;
    map.current = JSON.parse(string!) as string;
    if (map.keys.has(map.current)) {
      faults.push({ entry: open.map(({ current }) => current).filter(Boolean), message: 'the key appears more than once' });
    }
    map.keys.add(map.current);
  }
  return faults;
}
