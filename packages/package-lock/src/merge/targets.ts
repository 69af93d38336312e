// Which version each edge ends at. Where that version goes is the layout's business.
import { sideToTake, type Side } from '@drivers/core';
import { mapThree, otherSide, SIDES } from '@drivers/core/internal';
import { ruleOnLockedVersion, sidesWithSpecifier } from '@drivers/npm';
import { isFromRegistry, versionOf, type Edge } from '../graph/entry.js';
import type { Package } from '../graph/lockfile.js';
import { edgeOf, labelOf, meets, resolve, violates } from '../graph/place.js';
import { inProject, type Attempt } from './attempt.js';
import { compareVersions, highestFirst, samePackage, sidesOf, type Kin } from './kin.js';
import { isForced, newlyForcedOver, stoppedForcing } from './overrides.js';
import type { Spot } from './spot.js';

const isPlain = (pkg: Package): boolean => isFromRegistry(pkg.entry) && !pkg.sealed;

/** Another release of the same registry package. */
function isRelease(candidate: Package, of: Package): boolean {
  return isPlain(candidate) && isPlain(of) && (candidate.entry.name ?? candidate.name) === (of.entry.name ?? of.name);
}

function canStandIn(candidate: Package, own: Package, edge: Edge): boolean {
  return isRelease(candidate, own) && meets(edge.specifier, edge.name, candidate.entry) === true;
}

function specifierIn(project: Package | undefined, name: string): string | undefined {
  return project && edgeOf(project, name)?.specifier;
}

/** What the edge resolves to in each version that has it. */
function targetsOf({ kin, isProject }: Spot, { name }: Edge): Kin {
  if (!isProject) return { base: resolve(kin.base, name), ours: resolve(kin.ours, name), theirs: resolve(kin.theirs, name) };
  return mapThree(kin, (project) => (specifierIn(project, name) === undefined ? undefined : resolve(project, name)));
}

function mergeTargets(attempt: Attempt, spot: Spot, edge: Edge, targets: Kin): Package | undefined {
  const { base, ours, theirs } = targets;
  // A peer may be left out on purpose. Anything else that one side lacks, it lost by accident.
  if (!ours || !theirs) return base && sidesOf(spot.kin).every((from) => edgeOf(from, edge.name)?.peer) ? undefined : (ours ?? theirs);
  // Where both sides brought the dependent in, the base still shows which of them changed the version it gets.
  const before = base ?? (spot.isProject ? undefined : resolve(attempt.lockfiles.base.packages.get(spot.source.location), edge.name));
  const side = sideToTake({ base: before, ours, theirs }, samePackage);
  // Taking a lower copy that happened to be in reach is no downgrade, while that side still has the higher.
  const isByChance =
    side && !base && compareVersions(targets[side]!, targets[otherSide(side)]!) < 0 && attempt.lockfiles[side].holds(before!);
  if (side && !isByChance) return targets[side];

  const project = spot.isProject ? spot.location : '';
  const versions = mapThree(
    targets,
    (pkg) => pkg && (isRelease(pkg, ours) && isRelease(pkg, theirs) ? versionOf(pkg.entry) : labelOf(pkg)),
  );
  const ruling = ruleOnLockedVersion(versions, attempt.context.options(attempt.manifestOf(project)));
  return targets[attempt.decide(project, spot.isProject ? [edge.section, edge.name] : [], ruling, inProject(project, [edge.name]))];
}

/** The locked version goes with the specifier that won. An upgrade that left the specifier alone survives if it still fits. */
function directTarget(attempt: Attempt, spot: Spot, edge: Edge, targets: Kin): Package | undefined {
  const specifiers = mapThree(spot.kin, (project) => specifierIn(project, edge.name));
  const [winner, ...others] = sidesWithSpecifier(specifiers, edge.specifier);
  if (!winner || others.length > 0) return mergeTargets(attempt, spot, edge, targets);
  const [own, rival] = [targets[winner], targets[otherSide(winner)]];
  if (!own || !rival || !targets.base || specifiers[otherSide(winner)] !== specifiers.base) return own;
  return canStandIn(rival, own, edge) && compareVersions(own, targets.base) >= 0 ? mergeTargets(attempt, spot, edge, targets) : own;
}

/** A package that only `side` has brings that side's edge, which then follows what the other side did to its target. */
function followedTarget({ lockfiles }: Attempt, side: Side, edge: Edge, own: Package): Package {
  const other = lockfiles[otherSide(side)];
  const rival = other.packages.get(own.location);
  if (samePackage(rival, own)) return own;
  const untouched = samePackage(lockfiles.base.packages.get(own.location), own);
  if (rival && canStandIn(rival, own, edge) && (untouched || compareVersions(rival, own) > 0)) return rival;
  if (!lockfiles.base.holds(own) || other.holds(own)) return own;
  return (
    other
      .named(edge.name)
      .filter((pkg) => canStandIn(pkg, own, edge) && compareVersions(pkg, own) > 0)
      .sort(highestFirst)[0] ?? own
  );
}

/** An override that one side changed may or may not cover an edge of the other's. That is known only if it cannot matter. */
function underOverrides(attempt: Attempt, spot: Spot, edge: Edge, side: Side, target: Package): Package {
  const { lockfiles } = attempt;
  const other = otherSide(side);
  const forced = newlyForcedOver(lockfiles, other, target);
  const isOutOfRange = target.lockfile === lockfiles[side] && violates(spot.source, edge, target);
  if (!forced && !isOutOfRange) return target;
  const unknown = (change: string, instead?: Package): Package => {
    const message = `${other} ${change}, and a lockfile does not say if that covers ${labelOf(spot)}, which has ${labelOf(target)} in ${side}`;
    attempt.report('conflicts', { entry: [edge.name], message });
    return (attempt.favoured === other && instead) || target;
  };
  if (forced) {
    // Both sides changed the override, and the version rules chose.
    if (spot.kin[other] && isForced(target.lockfile, target) && !isForced(lockfiles.base, target)) return target;
    if (isOutOfRange && isForced(lockfiles.base, target)) return forced;
    if (canStandIn(forced, target, edge) && compareVersions(forced, target) > 0) return forced;
    return unknown(`overrides it with ${labelOf(forced)}`, forced);
  }
  if (!stoppedForcing(lockfiles, other, target)) return target;
  const inRange = lockfiles[other].named(edge.name).filter((pkg) => canStandIn(pkg, target, edge));
  return inRange.sort(highestFirst)[0] ?? unknown('removed an override of it');
}

/** The package that the edge should end at; `undefined` if the sides leave it unresolved. */
export function targetOf(attempt: Attempt, spot: Spot, edge: Edge): Package | undefined {
  const { ours, theirs } = spot.kin;
  if (ours && theirs && (!spot.isProject || (edgeOf(ours, edge.name) && edgeOf(theirs, edge.name)))) {
    const agreed = resolve(ours, edge.name);
    if (agreed?.id === resolve(theirs, edge.name)?.id) return agreed;
  }
  const targets = targetsOf(spot, edge);
  if (attempt.conceded.has(edge.name)) return targets[attempt.favoured] ?? sidesOf(targets)[0];
  if (spot.isProject) return directTarget(attempt, spot, edge, targets);

  const own = ours && theirs ? mergeTargets(attempt, spot, edge, targets) : sidesOf(targets)[0];
  if (!own || own.sealed) return own;
  const side = targets.ours === own ? 'ours' : 'theirs';
  if (ours && theirs) return edge.peer ? own : underOverrides(attempt, spot, edge, side, own);
  const followed = followedTarget(attempt, side, edge, own);
  return edge.peer ? followed : underOverrides(attempt, spot, edge, side, followed);
}

/** What the edge may end at when a peer rules out `target`: a higher release, or a side's own if that undoes no upgrade. */
export function alternativesTo({ lockfiles }: Attempt, spot: Spot, edge: Edge, target: Package): Package[] {
  const targets = targetsOf(spot, edge);
  const isShared = targets.base && targets.ours && targets.theirs;
  const locked = SIDES.flatMap((side) => lockfiles[side].named(edge.name)).sort(highestFirst);
  const higher = locked.filter((pkg) => compareVersions(pkg, target) > 0);
  // A new package did not choose its peer, so any release will do for it.
  const candidates = isShared ? higher : [...sidesOf(targets).sort(highestFirst), ...(edge.peer ? locked : higher)];
  const isFirst = (pkg: Package, index: number): boolean => candidates.findIndex((other) => samePackage(pkg, other)) === index;
  return candidates.filter((pkg, index) => isFirst(pkg, index) && !samePackage(pkg, target) && canStandIn(pkg, target, edge));
}
