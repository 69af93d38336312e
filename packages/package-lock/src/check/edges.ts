import type { Note } from '@drivers/core';
import { badEdges, type BadEdge } from '../graph/bad-edges.js';
import type { Lockfile, Package } from '../graph/lockfile.js';
import { labelOf, meets } from '../graph/place.js';
import { isObject, type JsonObject } from '../json.js';

/** What the files beside the lockfile say. */
export interface Settings {
  readonly overrides: JsonObject;
  /** `.npmrc` tells npm not to insist on peers. */
  readonly laxPeers: boolean;
}

/** npm does not install for a folder that is outside the root or has lost its link, and takes a bundle as it is. */
function isExempt({ from, edge }: BadEdge): boolean {
  const bundled = from.isProject ? undefined : from.entry.bundleDependencies;
  const isOutside = from.location.startsWith('..');
  return isOutside || Boolean(from.entry.extraneous) || from.sealed || (Array.isArray(bundled) && bundled.includes(edge.name));
}

/** The packages that an override at any depth gives a version. A key may carry a range: `name@<2`. */
function overriddenNames(overrides: JsonObject): string[] {
  return Object.entries(overrides).flatMap(([key, value]) => [
    ...(isObject(value) && !value['.'] ? [] : [key.replace(/(?<!^)@.*/, '')]),
    ...(isObject(value) ? overriddenNames(value) : []),
  ]);
}

function inDetail({ from, edge, to }: BadEdge): Note {
  const need = `it needs ${edge.name}@${edge.specifier}${edge.peer ? ' as a peer' : ''}`;
  return { entry: [labelOf(from)], message: `${need}, ${to ? `but gets ${labelOf(to)}` : 'which is not locked'}` };
}

/** Without the manifest, any such edge may be meant. This says only as much as stays the same while it is. */
function inOutline(bad: BadEdge): Note {
  const { from, edge, to } = bad;
  if (from.isProject && !to) return inDetail(bad);
  if (to && !edge.peer) return { entry: [labelOf(to)], message: 'it is outside the range of a package that needs it' };
  return { entry: [from.name], message: `its ${edge.peer ? 'peer' : 'dependency'} ${edge.name} is ${to ? 'out of range' : 'not locked'}` };
}

/** A plain top-level override applies everywhere, unless another one names the same package. */
function ignoredOverrides(lockfile: Lockfile, overrides: JsonObject, names: readonly string[]): Note[] {
  return Object.entries(overrides).flatMap(([name, range]) => {
    if (typeof range !== 'string' || names.indexOf(name) !== names.lastIndexOf(name)) return [];
    const ignores = (pkg: Package): boolean => !pkg.sealed && meets(range, name, pkg.entry) === false;
    return lockfile
      .named(name)
      .filter(ignores)
      .map((pkg) => ({ entry: [labelOf(pkg)], message: `package.json overrides it with ${range}` }));
  });
}

/** Edges that dangle or end outside their range, unmet peers among them. */
export function edgeFaults(lockfile: Lockfile, settings: Settings | undefined): Note[] {
  const bad = badEdges(lockfile).filter((edge) => !isExempt(edge));
  if (!settings) return bad.map(inOutline);
  const names = overriddenNames(settings.overrides);
  const isMeant = ({ edge, to }: BadEdge): boolean => (edge.peer && settings.laxPeers) || (to !== undefined && names.includes(edge.name));
  return [...bad.filter((edge) => !isMeant(edge)).map(inDetail), ...ignoredOverrides(lockfile, settings.overrides, names)];
}
