import { sideToTake, type Three } from '@drivers/core';
import { byCodeUnit, compareSemver, type Version } from '@drivers/core/internal';
import type { Lockfile, Package } from '../graph/lockfile.js';

/** One installed copy of a package, in each of the versions that have it. */
export type Kin = Three<Package | undefined>;

export function samePackage(a: Package | undefined, b: Package | undefined): boolean {
  return a?.id === b?.id;
}

export function sidesOf(kin: Kin): Package[] {
  return kin.ours ? (kin.theirs ? [kin.ours, kin.theirs] : [kin.ours]) : kin.theirs ? [kin.theirs] : [];
}

/** Positive if `a` is the higher version, and 0 if they have no order. */
export function compareVersions(a: Package, b: Package): number {
  return compareSemver(a.entry.version ?? '', b.entry.version ?? '') ?? 0;
}

/** Orders by content alone, so that swapping the sides changes nothing. */
export function highestFirst(a: Package, b: Package): number {
  return compareVersions(b, a) || byCodeUnit(a.id, b.id) || byCodeUnit(a.location, b.location);
}

/** A first guess, which reports nothing: the change, else what was not removed, else the higher. */
export function likeliest(packages: Kin): Package | undefined {
  if (samePackage(packages.ours, packages.theirs)) return packages.ours;
  const side = sideToTake(packages, samePackage);
  return side ? packages[side] : sidesOf(packages).sort(highestFirst)[0];
}

/** Finds `source` in each version: among the `candidates`, at the same location, or where that version moved it. */
export function kinOf(source: Package, lockfiles: Three<Lockfile>, candidates?: Kin): Kin {
  const { id } = source;
  if (candidates?.base?.id === id && candidates.ours?.id === id && candidates.theirs?.id === id) return candidates;
  const find = (version: Version): Package | undefined => {
    if (candidates?.[version]?.id === id) return candidates[version];
    const lockfile = lockfiles[version];
    const inPlace = lockfile.packages.get(source.location);
    if (inPlace?.id === id) return inPlace;
    return lockfile.named(source.name).find((copy) => copy.id === id && !samePackage(copy, source.lockfile.packages.get(copy.location)));
  };
  return { base: find('base'), ours: find('ours'), theirs: find('theirs') };
}
