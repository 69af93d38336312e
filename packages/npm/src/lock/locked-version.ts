import type { MergeOptions, Side, Three } from '@drivers/core';
import { compareSemver, ruleOnVersion, SIDES, type Ruling, type VersionScheme } from '@drivers/core/internal';

/** Exact versions. A commit, a tarball or a folder has no order. */
const exactVersions: VersionScheme = {
  flavour: (text) => (compareSemver(text, text) === undefined ? undefined : ''),
  compare: (a, b) => compareSemver(a, b)!,
};

/** The locked version goes with the specifier that won: these are the sides that have it. With two, merge their versions. */
export function sidesWithSpecifier(specifiers: Readonly<Record<Side, string | undefined>>, won: string): Side[] {
  return SIDES.filter((side) => specifiers[side] === won);
}

/** The rules for one edge that the sides locked to different versions, neither of them the base's. */
export function ruleOnLockedVersion(versions: Three<string | undefined>, options: MergeOptions): Ruling {
  return ruleOnVersion(exactVersions, versions, 'dependency', options);
}
