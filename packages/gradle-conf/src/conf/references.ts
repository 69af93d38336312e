import type { EntryPath, Three } from '@drivers/core';
import { SIDES, VERSIONS, type Node } from '@drivers/core/internal';
import { idOf } from '../tree/keys.js';
import type { Objection } from '../tree/merge-reviewed.js';
import { sectionOf } from './sections.js';
import { prefixOf, type Setting } from './settings.js';

/** `${path}` to HOCON, or `$name` and `${name}` inside a string to the Gradle plugin. */
const REFERENCE = /\$(?:\{\s*([\w.-]+)\s*\}|([A-Za-z_]\w*))/g;

function textsIn(node: Node): string[] {
  return node.kind === 'scalar' ? [node.value] : node.body.entries.flatMap(({ key, value }) => [key, ...textsIn(value)]);
}

/** The path of each thing that can be referred to, by the names that do so. */
function targetsOf(settings: readonly Setting[]): Map<string, EntryPath> {
  const targets = new Map<string, EntryPath>();
  for (const { path } of settings) {
    path.forEach((_, depth) => targets.set(path.slice(0, depth + 1).join('.'), path.slice(0, depth + 1)));
    const section = sectionOf(path);
    if (section?.name === 'versions' || section?.name === 'dependencies') targets.set(section.below.join('.'), path);
  }
  return targets;
}

/** The references to names that the settings do not define. */
function unresolvedIn(settings: readonly Setting[]): { user: EntryPath; name: string }[] {
  const targets = targetsOf(settings);
  const lists = new Set(settings.filter(({ role }) => role === 'item').map(({ parents }) => parents.at(-1)));
  return settings.flatMap(({ path, entry }) => {
    const text = [entry.key, prefixOf(entry), ...(lists.has(entry) ? [] : textsIn(entry.value))].join('\n');
    return [...text.matchAll(REFERENCE)]
      .map(([, braced, bare]) => ({ user: path, name: (braced ?? bare)! }))
      .filter(({ name }) => !targets.has(name));
  });
}

/**
 * References to what the merge left out. A name may come from another file, so one that no version defines is
 * no fault; nor is one that a side took out of the file while it kept referring to it, unless the other raised it.
 */
export function danglingIn(merged: readonly Setting[], inputs: Three<readonly Setting[]>): Objection[] {
  const left = new Set(merged.map(({ id }) => id));
  if (VERSIONS.every((version) => inputs[version].every(({ id }) => left.has(id)))) return [];
  const unresolved = unresolvedIn(merged);
  if (unresolved.length === 0) return [];
  const known = new Map(VERSIONS.flatMap((version) => [...targetsOf(inputs[version])]));
  const external = new Set(SIDES.flatMap((side) => unresolvedIn(inputs[side]).map(({ name }) => name)));
  const isUnchanged = (path: EntryPath): boolean =>
    new Set(VERSIONS.flatMap((version) => inputs[version].findLast((setting) => setting.id === idOf(path))?.entry.value.text ?? [])).size <=
    1;
  return unresolved.flatMap(({ user, name }) => {
    const needs = known.get(name);
    return !needs || (external.has(name) && isUnchanged(needs))
      ? []
      : [{ entry: user, message: `it refers to ${name}, which one side removed`, needs }];
  });
}
