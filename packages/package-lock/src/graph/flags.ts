import type { Edge, Entry } from './entry.js';
import { resolve, type Place } from './place.js';
import { workspaceLinks } from './workspaces.js';

/** A bit for each flag. A package has a flag when every path to it passes an edge of that kind. */
export type Flags = number;

const [DEV, OPTIONAL, DEV_OPTIONAL, PEER] = [1, 2, 4, 8];
/** Only optional peers lead to it. */
export const UNNEEDED = 16;
export const IN_BUNDLE = 32;

const WRITTEN = Object.entries({ dev: DEV, optional: OPTIONAL, devOptional: DEV_OPTIONAL, peer: PEER, inBundle: IN_BUNDLE });
export const FLAG_FIELDS: readonly string[] = WRITTEN.map(([field]) => field);

function flagsOfEdge({ section, optional, peer }: Edge): Flags {
  const dev = section === 'devDependencies';
  return (dev ? DEV | DEV_OPTIONAL : 0) | (optional ? OPTIONAL | DEV_OPTIONAL : 0) | (peer ? PEER : 0) | (peer && optional ? UNNEEDED : 0);
}

export function recordedFlags(entry: Entry): Flags {
  const { dev, optional, devOptional, peer, inBundle } = entry;
  return (dev ? DEV : 0) | (optional ? OPTIONAL : 0) | (devOptional ? DEV_OPTIONAL : 0) | (peer ? PEER : 0) | (inBundle ? IN_BUNDLE : 0);
}

/** The flags that npm writes: `devOptional` only where neither `dev` nor `optional` says it already. */
export function writtenFlags(flags: Flags): Flags {
  return flags & ~(UNNEEDED | (flags & (DEV | OPTIONAL) ? DEV_OPTIONAL : 0));
}

export function flagFields(flags: Flags): Entry {
  return Object.fromEntries(WRITTEN.filter(([, bit]) => flags & bit).map(([field]) => [field, true]));
}

/** What a project bundles, with all that this needs from the same `node_modules`. */
function markBundle<P extends Place<P>>(project: P, flags: Map<P, Flags>): void {
  const names = project.entry.bundleDependencies;
  const bundle = new Set(Array.isArray(names) ? names.map((name) => project.children.get(String(name))) : []);
  for (const place of bundle) {
    if (!place) continue;
    if (flags.has(place)) flags.set(place, flags.get(place)! | IN_BUNDLE);
    for (const child of place.children.values()) bundle.add(child);
    for (const { name } of place.edges) if (resolve(place, name)?.parent === project) bundle.add(project.children.get(name));
  }
}

/** The flags of everything that the root reaches. Under `legacy-peer-deps`, npm does not follow peers. */
export function deriveFlags<P extends Place<P>>(root: P, peers: 'followed' | 'ignored' = 'followed'): Map<P, Flags> {
  const flags = new Map<P, Flags>();
  const queue: P[] = [];
  const bundlers = new Set<P>();
  const reach = (place: P | undefined, along: Flags): void => {
    if (!place) return;
    const before = flags.get(place);
    if (before !== undefined && (before & along) === before) return;
    flags.set(place, along & (before ?? along));
    queue.push(place);
  };
  reach(root, 0);
  for (const link of workspaceLinks(root)) reach(link, 0);
  for (let at = 0; at < queue.length; at++) {
    const place = queue[at]!;
    const own = flags.get(place)!;
    const { edges, entry } = place;
    if (entry.link) reach(place.target, own);
    if (place.isProject && entry.bundleDependencies) bundlers.add(place);
    for (let index = 0; index < edges.length; index++) {
      const edge = edges[index]!;
      if (!edge.peer || peers === 'followed') reach(resolve(place, edge.name), own | flagsOfEdge(edge));
    }
  }
  for (const project of bundlers) markBundle(project, flags);
  return flags;
}
