import type { EntryPath, MergeContext, Note, Sides, Three } from '@drivers/core';
import {
  entryAt,
  mapThree,
  membersOf,
  mergeTree,
  ruleOnVersion,
  type Entry,
  type Node,
  type Ruling,
  type Slot,
} from '@drivers/core/internal';
import { followSectionMoves, INSTALLED_SECTIONS } from './section-moves.js';
import { ruleOnSpecifier, specifiers } from './specifiers.js';

export const DEPENDENCY_SECTIONS: readonly string[] = [...INSTALLED_SECTIONS, 'peerDependencies'];

/** Maps from a package to a specifier. npm's overrides and named catalogs nest further. */
const SPECIFIER_MAPS = [
  ...DEPENDENCY_SECTIONS,
  'overrides',
  'resolutions',
  'catalog',
  'catalogs',
  'pnpm.overrides',
  'workspaces.catalog',
  'workspaces.catalogs',
].map((name) => name.split('.'));

function specifierMapOf(path: EntryPath): readonly string[] | undefined {
  return SPECIFIER_MAPS.find((map) => map.every((key, depth) => key === path[depth]));
}

function isOwnVersion(path: EntryPath): boolean {
  return path.length === 1
    ? path[0] === 'version' || path[0] === 'packageManager'
    : path.length === 2 && (path[0] === 'engines' || path[0] === 'volta');
}

/** The values as strings; `undefined` if one of them is something else. */
export function asStrings(values: Three<Node | undefined>): Three<string | undefined> | undefined {
  const allStrings = Object.values(values).every(
    (value: Node | undefined) => !value || (value.kind === 'scalar' && value.type === 'string'),
  );
  return allStrings ? mapThree(values, (value) => (value?.kind === 'scalar' ? value.value : undefined)) : undefined;
}

function ruleOnField(path: EntryPath, values: Three<Node | undefined>, context: MergeContext): Ruling | undefined {
  const versions = asStrings(values);
  if (!versions) return undefined;
  if (isOwnVersion(path)) return ruleOnVersion(specifiers, versions, 'other', context.options(context.path));
  const map = specifierMapOf(path);
  return map && path.length > map.length ? ruleOnSpecifier(versions, context.options(context.path)) : undefined;
}

/** Merges the trees of a `package.json`. The lockfile drivers call this too, so all reach the same answer. */
export function mergeManifestTree(original: Sides<Entry>, context: MergeContext): Slot {
  const { roots, contested } = followSectionMoves(original, context);
  return mergeTree(roots, context, {
    contested,
    ruleOn: (path, values) => ruleOnField(path, values, context),
    isCollection: (path) => specifierMapOf(path)?.length === path.length,
    // Node takes the first condition that fits. Subpaths, which start with . or #, are not conditions.
    isOrdered: (path) =>
      (path[0] === 'exports' || path[0] === 'imports') && !membersOf(entryAt(roots.ours, path)?.value).some(({ key }) => /^[.#]/.test(key)),
  });
}

/** Overrides of the form `$name` take the specifier of a direct dependency, which must exist. */
export function checkManifestTree(root: Entry): Note[] {
  const faultsAt = (path: EntryPath, node: Node | undefined): Note[] => {
    if (node?.kind !== 'scalar') return membersOf(node).flatMap(({ key, value }) => faultsAt([...path, key], value));
    const name = node.value.slice(1);
    const dangles = node.value.startsWith('$') && !DEPENDENCY_SECTIONS.some((section) => entryAt(root, [section, name]));
    return dangles ? [{ entry: path, message: `it refers to ${name}, which is not a dependency` }] : [];
  };
  return [['overrides'], ['pnpm', 'overrides']].flatMap((path) => faultsAt(path, entryAt(root, path)?.value));
}
