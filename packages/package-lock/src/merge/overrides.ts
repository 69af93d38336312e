// A lockfile does not record `overrides`. All that shows of one is a dependency locked outside its range.
import type { Side, Three } from '@drivers/core';
import { otherSide, SIDES } from '@drivers/core/internal';
import { badEdges, type BadEdge } from '../graph/bad-edges.js';
import type { Lockfile, Package } from '../graph/lockfile.js';
import { labelOf } from '../graph/place.js';
import { Impasse, type Attempt } from './attempt.js';
import { compareVersions } from './kin.js';
import type { Spot } from './spot.js';

const isOverridden = ({ from, edge, to }: BadEdge): boolean => to !== undefined && !edge.peer && !from.isProject && !from.sealed;

export function forcedEdges(lockfile: Lockfile, name: string): BadEdge[] {
  return badEdges(lockfile).filter((bad) => bad.edge.name === name && isOverridden(bad));
}

export function isForced(lockfile: Lockfile, { name, id }: Package): boolean {
  return forcedEdges(lockfile, name).some(({ to }) => to!.id === id);
}

/** The version that `side` began to force in place of `pkg`, which it no longer has anywhere. */
export function newlyForcedOver(lockfiles: Three<Lockfile>, side: Side, pkg: Package): Package | undefined {
  const lockfile = lockfiles[side];
  if (lockfile.packages.get(pkg.location)?.id === pkg.id || lockfile.holds(pkg)) return undefined;
  // Most often the side left this name alone, which spares checking all its ranges.
  const [copies, before] = [lockfile.named(pkg.name), lockfiles.base.named(pkg.name)];
  if (copies.length === 0 || (copies.length === before.length && copies.every((copy, index) => copy.id === before[index]!.id)))
    return undefined;
  const forced = forcedEdges(lockfile, pkg.name).map(({ to }) => to!);
  return forced.find((version) => !isForced(lockfiles.base, version) && !isForced(lockfiles[otherSide(side)], version));
}

/** Whether `side` let the packages that the base forced to `pkg` go back to their ranges. */
export function stoppedForcing(lockfiles: Three<Lockfile>, side: Side, pkg: Package): boolean {
  const released = forcedEdges(lockfiles.base, pkg.name).some(({ from, to }) => to!.id === pkg.id && lockfiles[side].holds(from));
  return released && forcedEdges(lockfiles[side], pkg.name).length === 0;
}

/** An override that only one side shows may rule out any release of that package that only the other side has. */
export function checkNewOverrides({ lockfiles, conceded }: Attempt, spots: readonly Spot[]): void {
  for (const side of SIDES) {
    const other = lockfiles[otherSide(side)];
    for (const forced of new Set(
      badEdges(lockfiles[side])
        .filter(isOverridden)
        .map(({ to }) => to!),
    )) {
      if (conceded.has(forced.name) || isForced(other, forced) || isForced(lockfiles.base, forced)) continue;
      const copies = spots.filter(({ name, isProject, sealed }) => name === forced.name && !isProject && !sealed);
      const stranger = copies.find(({ source }) => !lockfiles[side].holds(source));
      // Where both sides changed the override, the other's may be the higher, and have won throughout.
      const isWinner = ({ source }: Spot): boolean => isForced(other, source) && compareVersions(source, forced) > 0;
      if (!stranger || copies.every(isWinner)) continue;
      const doubt = `a lockfile does not say if that rules out ${labelOf(stranger)} of ${otherSide(side)}`;
      throw new Impasse({ entry: [forced.name], message: `${side} overrides it with ${labelOf(forced)}, and ${doubt}` }, [forced.name]);
    }
  }
}
