import { sideToTake, type EntryPath, type MergeOptions, type Three } from '@drivers/core';
import { conflict, mapThree, mergeOrder, otherSide, preferredSide, SIDES, type Ruling } from '@drivers/core/internal';
import { ruleOnSpecifier } from '@drivers/npm';
import { asMapping, asTextMap, asTexts, isList, type Mapping, type Value } from '../../yaml/value.js';
import { manifestOptions, mergeValues, underOptions, workspaceOptions, type Session, type Values } from './session.js';

/** The pointers that name overrides themselves, and so tell which file declares them. */
function pointersAtOverrides({ ours, theirs }: MergeOptions): MergeOptions {
  const named = (pointer: string): boolean => /^\/?(?:pnpm\/overrides|resolutions|overrides)(?:\/|$)/.test(pointer);
  return { ours: ours?.filter(named), theirs: theirs?.filter(named) };
}

/** A lockfile does not say which file declares an override, so all that might must agree. */
function ruleOnOverride(session: Session, selector: string, values: Three<string | undefined>): Ruling {
  const homes: [MergeOptions, EntryPath][] = [
    [manifestOptions(session), ['pnpm', 'overrides', selector]],
    [manifestOptions(session), ['resolutions', selector]],
  ];
  if (session.locks.ours.major > 6) homes.push([workspaceOptions(session), ['overrides', selector]]);
  const named = homes.filter(([options, entry]) => preferredSide(pointersAtOverrides(options), entry));
  const rulings = (named.length > 0 ? named : homes).map(([options, entry]) =>
    underOptions(options, entry, ruleOnSpecifier(values, options)),
  );
  const outcomes = new Set(rulings.map((ruling) => (ruling.kind === 'choice' ? ruling.side : undefined)));
  if (outcomes.size === 1) return rulings[0]!;
  return conflict('both sides changed it, and the options of package.json and pnpm-workspace.yaml settle that differently');
}

function mergeOverrides(session: Session, values: Values): Value | undefined {
  const overrides = mapThree(values, asTextMap);
  const merged = new Map<string, string>();
  for (const selector of new Set([...overrides.ours.keys(), ...overrides.theirs.keys()])) {
    const three = mapThree(overrides, (map) => map.get(selector));
    const value = three[sideToTake(three) ?? session.report.settle(['overrides', selector], ruleOnOverride(session, selector, three))];
    if (value !== undefined) merged.set(selector, value);
  }
  // They keep their author's order, so they are ordered as the file that declares them will be.
  const { keys } = mergeOrder(
    mapThree(overrides, (map) => [...map.keys()]),
    (selector) => merged.has(selector),
  );
  return keys.length > 0 ? new Map(keys.map((selector) => [selector, merged.get(selector)!])) : undefined;
}

/** A patch's hash and path belong together. */
function mergePatches({ report }: Session, values: Values): Value | undefined {
  const patches = mapThree(values, asMapping);
  const merged = new Map<string, Value>();
  for (const key of [...new Set([...patches.ours.keys(), ...patches.theirs.keys()])].sort()) {
    const three = mapThree(patches, (mapping) => mapping.get(key));
    let clashes = false;
    const patch = mergeValues(three, [], () => void (clashes = true));
    const reason = 'both sides changed the patch, and the hash of the merged patch cannot be derived';
    const value = clashes ? three[report.settle(['patchedDependencies', key], conflict(reason))] : patch;
    if (value !== undefined) merged.set(key, value);
  }
  return merged.size > 0 ? merged : undefined;
}

function settleClash({ report }: Session, values: Values, entry: EntryPath): Value | undefined {
  if (SIDES.every((side) => values[side] === undefined || isList(values[side]))) {
    const lists = mapThree(values, asTexts);
    const kept = SIDES.flatMap((side) => lists[side].filter((item) => !lists.base.includes(item) || lists[otherSide(side)].includes(item)));
    return kept.length > 0 ? [...new Set(kept)].sort() : undefined;
  }
  const reason = entry[0]!.endsWith('Checksum')
    ? 'both sides changed it, and the checksum of the merged source cannot be derived'
    : 'both sides changed it';
  return values[report.settle(entry, conflict(reason))];
}

/** Merges the top-level values. Catalogs are left out, since they go with the importers that use them. */
export function mergeHeader(session: Session): Mapping {
  const headers = mapThree(session.locks, ({ header }) => header);
  const merged = new Map<string, Value>();
  for (const key of new Set([...headers.ours.keys(), ...headers.theirs.keys()])) {
    const values = mapThree(headers, (header) => header.get(key));
    let value: Value | undefined;
    if (key === 'overrides') value = mergeOverrides(session, values);
    else if (key === 'patchedDependencies') value = mergePatches(session, values);
    else if (key === 'lockfileVersion')
      value = values[sideToTake(values) ?? (Number(values.ours) < Number(values.theirs) ? 'theirs' : 'ours')];
    else if (key !== 'catalogs') value = mergeValues(values, [key], (clash, entry) => settleClash(session, clash, entry));
    if (value !== undefined) merged.set(key, value);
  }
  return merged;
}

export function settingOf(header: Mapping, name: string): Value | undefined {
  return asMapping(header.get('settings')).get(name);
}
