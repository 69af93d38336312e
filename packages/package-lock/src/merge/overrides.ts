// A lockfile does not record `overrides`. All that shows of one is a dependency locked outside its range.
import type { Side, Three } from '@drivers/core';
import { otherSide } from '@drivers/core/internal';
import { badEdges, type BadEdge } from '../graph/bad-edges.js';
import type { Lockfile, Package } from '../graph/lockfile.js';

function forcedEdges(lockfile: Lockfile, name: string): BadEdge[] {
  return badEdges(lockfile).filter(({ from, edge, to }) => edge.name === name && to && !edge.peer && !from.isProject);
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
  if (copies.length === 0 || (copies.length === before.length && copies.every((copy, index) => copy.id === before[index]!.id))) return undefined;
  const forced = forcedEdges(lockfile, pkg.name).map(({ to }) => to!);
  return forced.find((version) => !isForced(lockfiles.base, version) && !isForced(lockfiles[otherSide(side)], version));
}

/** Whether `side` let the packages that the base forced to `pkg` go back to their ranges. */
export function stoppedForcing(lockfiles: Three<Lockfile>, side: Side, pkg: Package): boolean {
  const released = forcedEdges(lockfiles.base, pkg.name).some(({ from, to }) => to!.id === pkg.id && lockfiles[side].holds(from));
  return released && forcedEdges(lockfiles[side], pkg.name).length === 0;
}
