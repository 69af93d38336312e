import type { EntryPath, Format, MergeContext, Note, Sides } from '@drivers/core';
import { entryAt, mapSides, mergeTree, serialiseTree, type Node, type Slot } from '@drivers/core/internal';
import { asStrings, ruleOnSpecifier } from '@drivers/npm';
import { parse, type WorkspaceDocument } from './parse.js';
import { inOneStyle } from './restyle.js';

/** How many keys lead to a specifier, by the first of them. */
const SPECIFIER_DEPTHS = new Map([
  ['catalog', 2],
  ['catalogs', 3],
  ['overrides', 2],
  ['configDependencies', 2],
]);

/** Maps whose members stand alone. So do those of a top-level list that both sides began. */
const COLLECTIONS = new Set([
  'patchedDependencies',
  'packageExtensions',
  'allowedDeprecatedVersions',
  'allowBuilds',
  'peerDependencyRules',
]);

/** A block with no members left would read as null, which is not the same as empty. */
function spellEmptied(slot: Slot, isRoot = false): Slot {
  if (slot.kind !== 'settled' || !slot.inner) return slot;
  const { inner, entry } = slot;
  const isEmptied = !isRoot && inner.slots.length === 0 && inner.layout.commas === 'none';
  const head = isEmptied ? entry.head + (entry.value.kind === 'list' ? ' []' : ' {}') : entry.head;
  return { ...slot, entry: { ...entry, head }, inner: { ...inner, slots: inner.slots.map((member) => spellEmptied(member)) } };
}

function merge(documents: Sides<WorkspaceDocument>, context: MergeContext): Slot {
  const roots = inOneStyle(mapSides(documents, ({ root }) => root));
  const isNewList = (path: EntryPath): boolean => !entryAt(roots.base, path) && entryAt(roots.ours, path)?.value.kind === 'list';
  return mergeTree(roots, context, {
    ruleOn(path, values) {
      const specifiers = SPECIFIER_DEPTHS.get(path[0] ?? '') === path.length ? asStrings(values) : undefined;
      return specifiers && ruleOnSpecifier(specifiers, context.options(context.path));
    },
    isCollection: (path) =>
      path.length > 0 &&
      (path.length < (SPECIFIER_DEPTHS.get(path[0]!) ?? 0) || (path.length === 1 && (COLLECTIONS.has(path[0]!) || isNewList(path)))),
  });
}

function findRepeats(node: Node, path: EntryPath): Note[] {
  if (node.kind === 'scalar') return [];
  const seen = new Set<string>();
  return node.body.entries.flatMap(({ key, value }) => {
    const entry = [...path, node.kind === 'map' ? key : '*'];
    const repeated = node.kind === 'map' && seen.has(key);
    seen.add(key);
    return [...(repeated ? [{ entry, message: 'the key appears more than once' }] : []), ...findRepeats(value, entry)];
  });
}

function check({ root }: WorkspaceDocument): Note[] {
  const faults = findRepeats(root.value, []);
  const has = (path: EntryPath): boolean => entryAt(root, path)?.value.kind === 'map';
  if (has(['catalog']) && has(['catalogs', 'default']))
    faults.push({ entry: ['catalogs', 'default'], message: 'catalog already defines the default catalog' });
  return faults;
}

export const workspaceFormat: Omit<Format<WorkspaceDocument, Slot>, 'name' | 'patterns'> = {
  parse,
  merge,
  serialise: (root) => serialiseTree(spellEmptied(root, true)),
  check,
};
