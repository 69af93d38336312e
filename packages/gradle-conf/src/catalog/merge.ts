import { sideToTake, type Draft, type EntryPath, type MergeContext, type Note, type Sides, type Three } from '@drivers/core';
import { mapThree, membersOf, newFaults, ruleOnVersion, SIDES, type Entry, type Node, type Ruling } from '@drivers/core/internal';
import { isUntouched, type Definitions } from '../tree/definitions.js';
import { idOf, keysOf, type Placed } from '../tree/keys.js';
import { mergeReviewed, type Objection, type Review } from '../tree/merge-reviewed.js';
import { scalarsOf } from '../tree/scalars.js';
import { gradleVersions } from '../versions/schemes.js';
import { aliasesOf, definitionOf, SECTIONS, VERSION_FIELDS, type Aliases } from './aliases.js';
import { accessorOf, checkCatalog } from './check.js';
import { parseCatalog } from './parse.js';
import { objection, ruleOnRemoval } from './rules.js';

/** A quick test that spares reading most aliases. */
function looksSame(a: readonly Placed[] | undefined, b: readonly Placed[] | undefined): boolean {
  if (a?.length !== 1 || b?.length !== 1) return a === b;
  const { entry, parents } = a[0]!;
  const other = b[0]!;
  return entry.value.text === other.entry.value.text && entry.key === other.entry.key && parents[1]?.key === other.parents[1]?.key;
}

function touchedByBoth({ base, ours, theirs }: Three<Aliases>): Map<string, Definitions> {
  const touched = new Map<string, Definitions>();
  const consider = (_: unknown, id: string): void => {
    const entries = { base: base.get(id), ours: ours.get(id), theirs: theirs.get(id) };
    if (sideToTake(entries, looksSame)) return;
    const definitions = mapThree(entries, (own) => own && definitionOf(own));
    if (!sideToTake(definitions, isUntouched)) touched.set(id, definitions);
  };
  ours.forEach(consider);
  base.forEach((entries, id) => ours.has(id) || consider(entries, id));
  return touched;
}

function reviewOf(roots: Sides<Entry>): Review {
  // A reference may spell an alias with other separators than its entry does.
  const spelledAs = (needs: EntryPath): EntryPath =>
    [...aliasesOf(roots.base).values()].find(([first]) => accessorOf(first!.path) === accessorOf(needs))?.[0]!.path.slice(0, 2) ?? needs;
  return (text) => {
    const faults: readonly Objection[] = newFaults(checkCatalog(parseCatalog(text)), () =>
      SIDES.flatMap((side) => checkCatalog(roots[side])),
    );
    return faults.map((fault) => (fault.needs ? { ...fault, needs: spelledAs(fault.needs) } : fault));
  };
}

function changedOnBothSides(roots: Sides<Entry>, section: string): boolean {
  const piecesIn = (root: Entry | undefined): Entry[] =>
    membersOf(root?.value).filter(({ key }) => (keysOf(key)[0] ?? section) === section);
  return !sideToTake(
    mapThree(roots, (root) =>
      piecesIn(root)
        .map(({ head, value }) => head + value.text)
        .join(''),
    ),
  );
}

/** A collection is never taken for renamed. That suits a rich version, which unlike a library says too little to be recognised. */
function isCollection(path: EntryPath): boolean {
  return path.length === 0 || (SECTIONS.includes(path[0]!) && (path.length !== 2 || path[0] === 'versions'));
}

export function mergeCatalog(roots: Sides<Entry>, context: MergeContext): Draft {
  const sections = SECTIONS.filter((section) => changedOnBothSides(roots, section));
  const touched = touchedByBoth(mapThree(roots, (root) => aliasesOf(root, sections)));
  let all: Three<Aliases> | undefined;
  const aliases = (): Three<Aliases> => (all ??= mapThree(roots, (root) => aliasesOf(root)));
  const removalOf = (definitions: Definitions | undefined): Ruling | undefined =>
    definitions && !(definitions.ours && definitions.theirs)
      ? ruleOnRemoval(definitions, aliases(), context.options(context.path))
      : undefined;

  // Markers must hold all the lines of an alias, or taking one half would leave a part of it.
  const spreadRemovals = [...touched.values()].flatMap((definitions): Note[] => {
    const ruling = (definitions.base?.entries.length ?? 0) > 1 ? removalOf(definitions) : undefined;
    return ruling?.kind === 'conflict' ? [{ entry: definitions.base!.path, message: ruling.reason }] : [];
  });
  const ruleOn = (path: EntryPath, values: Three<Node | undefined>): Ruling | undefined => {
    const removal = removalOf(touched.get(idOf(path.slice(0, 2))));
    const versions =
      !removal && SECTIONS.includes(path[0]!) && path.length > 2 && VERSION_FIELDS.includes(path.at(-1)!) ? scalarsOf(values) : undefined;
    return versions ? ruleOnVersion(gradleVersions, versions, 'other', context.options(context.path)) : removal;
  };
  return mergeReviewed(roots, context, {
    rules: { contested: spreadRemovals, ruleOn, isCollection },
    reconciler: { scheme: gradleVersions, definitions: [...touched.values()], objection },
    review: reviewOf(roots),
  });
}
