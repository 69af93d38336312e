import type { EntryPath } from '@drivers/core';
import type { Entry } from '@drivers/core/internal';
import type { Placed } from '../tree/keys.js';
import type { Objection } from '../tree/merge-reviewed.js';
import { valueOf } from '../tree/scalars.js';
import { aliasesOf, definitionOf } from './aliases.js';

/** To Gradle `a-b`, `a_b` and `a.b` are one name. */
export const accessorOf = (section: string, alias: string): string => `${section} ${alias.replace(/[-_]/g, '.')}`;

/** Spares reading each table of a catalog, since nearly all end like this. */
const USUAL_REF = /, *version\.ref *= *"([\w.-]+)" *\}$/;

/** The aliases that the entries of one alias refer to. */
export function referencesOf(entries: readonly Placed[]): EntryPath[] {
  const { path, entry } = entries[0]!;
  if (path[0] === 'versions') return [];
  if (path[0] === 'bundles') return entry.value.kind === 'list' ? entry.value.body.entries.map(({ value }) => ['libraries', valueOf(value) ?? value.text]) : [];
  if (path.length === 2 && entries.length === 1 && !/ref|\\/.test(entry.value.text)) return [];
  const name = (path.length === 2 && USUAL_REF.exec(entry.value.text)?.[1]) || definitionOf(entries).fields.get('ref')?.value;
  return name === undefined ? [] : [['versions', name]];
}

export function checkCatalog(root: Entry): Objection[] {
  const faults: Objection[] = [];
  const defined = new Map<string, EntryPath>();
  const aliases = [...aliasesOf(root).values()];
  for (const entries of aliases) {
    const [section, alias] = entries[0]!.path as [string, string];
    const accessor = accessorOf(section, alias);
    const twin = defined.get(accessor);
    if (!twin) defined.set(accessor, [section, alias]);
    else {
      const [first, second] = [twin[1]!, alias].sort();
      faults.push({ entry: [section, second!], message: `${first} and ${second} are one name to Gradle`, involves: [[section, first!]] });
    }
  }
  for (const entries of aliases) {
    for (const needs of referencesOf(entries)) {
      if (defined.has(accessorOf(needs[0]!, needs[1]!))) continue;
      faults.push({ entry: entries[0]!.path.slice(0, 2), message: `it refers to ${needs[1]}, which is not in [${needs[0]}]`, needs });
    }
  }
  return faults;
}
