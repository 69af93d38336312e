import type { EntryPath } from '@drivers/core';
import { membersOf, type Entry } from '@drivers/core/internal';
import type { Placed } from '../tree/keys.js';
import type { Objection } from '../tree/merge-reviewed.js';
import { valueOf } from '../tree/scalars.js';
import { aliasesOf, definitionOf } from './aliases.js';
import { keysIn, PlainMap } from './plain.js';

/** To Gradle `a-b`, `a_b` and `a.b` are one name. */
export const accessorOf = (path: EntryPath): string => `${path[0]} ${path[1]!.replace(/[._]/g, '-')}`;

/** The aliases that the entries of one alias refer to. */
export function referencesOf(entries: readonly Placed[]): EntryPath[] {
  const { path, entry } = entries[0]!;
  if (path[0] === 'versions') return [];
  if (path[0] === 'bundles')
    return entry.value.kind === 'list' ? entry.value.body.entries.map(({ value }) => ['libraries', valueOf(value) ?? value.text]) : [];
  const name = definitionOf(entries).fields.get('ref')?.value;
  return name === undefined ? [] : [['versions', name]];
}

/** Whether a plain catalog has no fault, told from its text alone. It may say no in error, as for a reference in a comment. */
function isSurelySound(root: Entry): boolean {
  const sections = membersOf(root.value).filter(({ value }) => value.text !== '');
  if (!sections.every(({ key, value }) => value instanceof PlainMap && !key.includes('.'))) return false;
  const alike = (names: readonly string[]): string[] => (names.length > 0 ? names.join('\n').replace(/[._]/g, '-').split('\n') : []);
  const aliases = new Map(sections.map(({ key, value }) => [key, alike(keysIn(value as PlainMap))]));
  return sections.every(({ key, value: { text } }) => {
    const [targets, references] =
      key === 'bundles' ? ['libraries', /"[^"\n]*"|'[^'\n]*'|#[^\n]*/g] : ['versions', /version\.ref *= *(?:"[^"\n]*"|'[^'\n]*')/g];
    const defined = new Set(aliases.get(targets));
    const names = alike(text.match(references) ?? []).filter((name) => name[0] !== '#');
    return (
      new Set(aliases.get(key)).size === aliases.get(key)!.length &&
      names.every((name) => defined.has(name.slice(name.search(/["']/) + 1, -1)))
    );
  });
}

export function checkCatalog(root: Entry): Objection[] {
  if (isSurelySound(root)) return [];
  const faults: Objection[] = [];
  const defined = new Map<string, EntryPath>();
  const aliases = [...aliasesOf(root).values()];
  for (const entries of aliases) {
    const { path } = entries[0]!;
    const accessor = accessorOf(path);
    const twin = defined.get(accessor);
    if (!twin) defined.set(accessor, path);
    else {
      const [first, second] = [twin[1]!, path[1]!].sort();
      faults.push({ entry: [path[0]!, second!], message: `${first} and ${second} are one name to Gradle`, involves: [[path[0]!, first!]] });
    }
  }
  for (const entries of aliases) {
    for (const needs of referencesOf(entries)) {
      if (defined.has(accessorOf(needs))) continue;
      faults.push({ entry: entries[0]!.path.slice(0, 2), message: `it refers to ${needs[1]}, which is not in [${needs[0]}]`, needs });
    }
  }
  return faults;
}
