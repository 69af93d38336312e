import { sideToTake, type EntryPath, type MergeContext, type MergeOptions, type Note, type Side, type Three } from '@drivers/core';
import { choice, conflict, mapThree, preferredSide, VERSIONS, type Ruling } from '@drivers/core/internal';
import { manifestPath } from '@drivers/npm';
import { posix } from 'node:path';
import { isMapping, sameValue, type Mapping, type Value } from '../../yaml/value.js';
import type { Package } from '../entries.js';
import type { Lockfile } from '../lockfile.js';

/** What one pass over the three versions had to decide. */
export class Report {
  readonly choices = new Map<string, Note>();
  readonly conflicts = new Map<string, Note>();
  /** Whether taking a side in each conflict would still not give a consistent graph. */
  stuck = false;

  /** @param lean The side to take in a conflict, so that the pass yields that side's half of the markers. */
  constructor(readonly lean: Side) {}

  settle(entry: EntryPath, ruling: Ruling): Side {
    const notes = ruling.kind === 'choice' ? this.choices : this.conflicts;
    notes.set([...entry, ruling.reason].join('\n'), { entry, message: ruling.reason });
    return ruling.kind === 'choice' ? ruling.side : this.lean;
  }

  impasse(entry: EntryPath, reason: string): void {
    this.stuck = true;
    this.settle(entry, conflict(reason));
  }
}

/** Held back until the package turns out to be in the merged graph. */
export interface Pending {
  readonly entry: EntryPath;
  readonly ruling: Ruling;
}

export interface Session extends Pick<MergeContext, 'path' | 'options'> {
  /** The base is an empty lockfile where there is none. */
  readonly locks: Three<Lockfile>;
  readonly report: Report;
}

/** The package as either side has it. */
export function findPackage({ locks }: Session, id: string): Package | undefined {
  return locks.ours.package(id) ?? locks.theirs.package(id);
}

export function manifestOptions({ path, options }: Session, folder = '.'): MergeOptions {
  return options(manifestPath(path, folder));
}

export function workspaceOptions({ path, options }: Session): MergeOptions {
  return options(posix.join(posix.dirname(path), 'pnpm-workspace.yaml'));
}

/** Lets the options of the file that declares `entry` overrule `ruling`. */
export function underOptions(options: MergeOptions, entry: EntryPath, ruling: Ruling): Ruling {
  const preferred = preferredSide(options, entry);
  return preferred ? choice(preferred, `kept ${preferred}, the side named to win a clash here`) : ruling;
}

export type Values = Three<Value | undefined>;

/** Merges mappings by key, at any depth. `onClash` settles what the sides changed differently and cannot be opened. */
export function mergeValues(
  values: Values,
  entry: EntryPath,
  onClash: (values: Values, entry: EntryPath) => Value | undefined,
): Value | undefined {
  const side = sideToTake(values, sameValue);
  if (side) return values[side];
  if (!VERSIONS.every((version) => values[version] === undefined || isMapping(values[version]))) return onClash(values, entry);
  const mappings = values as Three<Mapping | undefined>;
  const merged = new Map<string, Value>();
  for (const key of [...new Set([...(mappings.ours?.keys() ?? []), ...(mappings.theirs?.keys() ?? [])])].sort()) {
    const value = mergeValues(
      mapThree(mappings, (mapping) => mapping?.get(key)),
      [...entry, key],
      onClash,
    );
    if (value !== undefined) merged.set(key, value);
  }
  return merged.size > 0 ? merged : undefined;
}
