import type { EntryPath, FileContext, Note } from '@drivers/core';
import type { Node } from '@drivers/core/internal';
import { checkManifestTree } from '@drivers/npm';
import { fileName, type JsonDocument } from './parse.js';

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (let index = 0; index < value.length; index++) count += countKeys(value[index]);
  else for (const key in value) count += 1 + countKeys((value as Record<string, unknown>)[key]);
  return count;
}

/** Items of a list are not numbered, so that a fault stays the same fault when its item moves. */
function findDuplicates(node: Node, path: EntryPath, faults: Note[]): Note[] {
  if (node.kind === 'scalar') return faults;
  const seen = new Set<string>();
  for (const { key, value } of node.body.entries) {
    // Repeated "//" keys are how people write comments in strict JSON.
    if (node.kind === 'map' && seen.has(key) && key !== '//')
      faults.push({ entry: [...path, key], message: 'the key appears more than once' });
    seen.add(key);
    if (value.kind !== 'scalar') findDuplicates(value, [...path, node.kind === 'map' ? key : '*'], faults);
  }
  return faults;
}

export function check({ text, root, isStrict, keyCount }: JsonDocument, { path }: FileContext): Note[] {
  // `JSON.parse` drops repeats, so equal counts spare reading the whole tree.
  const faults = isStrict && countKeys(JSON.parse(text)) === keyCount ? [] : findDuplicates(root.value, [], []);
  if (fileName(path) !== 'package.json') return faults;
  if (!isStrict) faults.push({ entry: [], message: 'it has a comment or a trailing comma, which npm rejects' });
  return [...faults, ...checkManifestTree(root)];
}
