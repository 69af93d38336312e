import { sideToTake, type Draft, type EntryPath, type MergeContext, type Note, type Sides, type Three } from '@drivers/core';
import { mapThree, newFaults, ruleOnVersion, SIDES, type Entry, type Node, type Ruling } from '@drivers/core/internal';
import type { Definitions } from '../tree/definitions.js';
import { idOf, type Placed } from '../tree/keys.js';
import { mergeReviewed, type Objection, type Review } from '../tree/merge-reviewed.js';
import { scalarsOf } from '../tree/scalars.js';
import { gradleVersions } from '../versions/schemes.js';
import { aliasesOf, definitionOf, SECTIONS, VERSION_FIELDS, type Aliases } from './aliases.js';
import { accessorOf, checkCatalog } from './check.js';
import { parseCatalog } from './parse.js';
import { objection, ruleOnRemoval } from './rules.js';

/** A quick test that spares reading most aliases. */
function looksUntouched(a: readonly Placed[] | undefined, b: readonly Placed[] | undefined): boolean {
  if (!a || !b) return a === b;
  return a.length === b.length && a.every(({ entry }, index) => entry.key === b[index]!.entry.key && entry.value.text === b[index]!.entry.value.text && a[index]!.parents.at(-1)!.key === b[index]!.parents.at(-1)!.key);
}

function touchedByBoth(aliases: Three<Aliases>): Map<string, Definitions> {
  const touched = new Map<string, Definitions>();
  for (const id of new Set([...aliases.ours.keys(), ...aliases.theirs.keys()])) {
    const entries = { base: aliases.base.get(id), ours: aliases.ours.get(id), theirs: aliases.theirs.get(id) };
    if (!sideToTake(entries, looksUntouched)) touched.set(id, mapThree(entries, (own) => own && definitionOf(own)));
  }
  return touched;
}

/** Only a removal can leave a reference dangling, and only two additions can be one name to Gradle. */
function reviewOf(roots: Sides<Entry>, aliases: Three<Aliases>): Review | undefined {
  const missingFrom = (all: Aliases, some: Aliases): string[] => [...all.keys()].filter((id) => !some.has(id));
  const accessor = (id: string): string => accessorOf('', id);
  const removed = SIDES.flatMap((side) => missingFrom(aliases.base, aliases[side]));
  const added = new Set(SIDES.flatMap((side) => missingFrom(aliases[side], aliases.base)));
  if (removed.length === 0 && new Set([...added].map(accessor)).size === added.size) return undefined;

  const spelledAs = (needs: EntryPath): EntryPath => removed.find((id) => accessor(id) === accessor(idOf(needs)))?.split('\0') ?? needs;
  return (text) => {
    const faults: readonly Objection[] = newFaults(checkCatalog(parseCatalog(text)), () => SIDES.flatMap((side) => checkCatalog(roots[side])));
    return faults.map((fault) => (fault.needs ? { ...fault, needs: spelledAs(fault.needs) } : fault));
  };
}

/** A collection is never taken for renamed. That suits a rich version, which unlike a library says too little to be recognised. */
function isCollection(path: EntryPath): boolean {
  return path.length === 0 || (SECTIONS.includes(path[0]!) && (path.length !== 2 || path[0] === 'versions'));
}

export function mergeCatalog(roots: Sides<Entry>, context: MergeContext): Draft {
  const aliases = mapThree(roots, aliasesOf);
  const touched = touchedByBoth(aliases);
  const removalOf = (definitions: Definitions | undefined): Ruling | undefined =>
    definitions && !(definitions.ours && definitions.theirs) ? ruleOnRemoval(definitions, aliases, context.options(context.path)) : undefined;

  // Markers must hold all the lines of an alias, or taking one half would leave a part of it.
  const spreadRemovals = [...touched.values()].flatMap((definitions): Note[] => {
    const ruling = (definitions.base?.entries.length ?? 0) > 1 ? removalOf(definitions) : undefined;
    return ruling?.kind === 'conflict' ? [{ entry: definitions.base!.path, message: ruling.reason }] : [];
  });
  const ruleOn = (path: EntryPath, values: Three<Node | undefined>): Ruling | undefined => {
    const removal = removalOf(touched.get(idOf(path.slice(0, 2))));
    const versions = !removal && SECTIONS.includes(path[0]!) && path.length > 2 && VERSION_FIELDS.includes(path.at(-1)!) ? scalarsOf(values) : undefined;
    return versions ? ruleOnVersion(gradleVersions, versions, 'other', context.options(context.path)) : removal;
  };
  return mergeReviewed(roots, context, {
    rules: { contested: spreadRemovals, ruleOn, isCollection },
    reconciler: { scheme: gradleVersions, definitions: [...touched.values()], objection },
    review: reviewOf(roots, aliases),
  });
}
