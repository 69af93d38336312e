import { SIDES } from '@drivers/core/internal';
import { deriveFlags, UNNEEDED, type Flags } from '../graph/flags.js';
import { enclosingProject, type Lockfile, type Package } from '../graph/lockfile.js';
import { resolve } from '../graph/place.js';
import { workspaceMatcher } from '../graph/workspaces.js';
import { Impasse, type Attempt } from './attempt.js';
import { sidesOf } from './kin.js';
import { Layout } from './layout.js';
import { Lessons, StartOver } from './lessons.js';
import type { Project } from './projects.js';
import { allSpots, Spot, type Site } from './spot.js';
import { Tree } from './tree.js';
import { Wishes } from './wishes.js';

const knownFlags = new WeakMap<Lockfile, Map<Package, Flags>>();

/** The flags that a package's own file gives it, by today's npm; `undefined` for an orphan. */
export function derivedFlagsOf(pkg: Package): Flags | undefined {
  const { lockfile } = pkg;
  if (!knownFlags.has(lockfile)) knownFlags.set(lockfile, deriveFlags(lockfile.root));
  return knownFlags.get(lockfile)!.get(pkg);
}

/** The entry of a deleted workspace, as older releases of npm leave it. */
function wasLeftOver(project: Package): boolean {
  return workspaceMatcher(project.lockfile.root.entry)(project.location) && derivedFlagsOf(project) === undefined;
}

/** Each merged workspace's link, from a side that has it at that folder and under that name. */
function mergeWorkspaces({ lockfiles }: Attempt, projects: readonly Project[]): Map<string, Package> {
  const isWorkspace = workspaceMatcher(projects[0]!.entry);
  const links = new Map<string, Package>();
  for (const { location, entry, kin } of projects) {
    if (location === '' || entry.extraneous || !isWorkspace(location)) continue;
    const name = entry.name ?? sidesOf(kin).find((project) => project.location === location)!.name;
    const candidates = SIDES.flatMap((side) => lockfiles[side].root.children.get(name) ?? []);
    const link = candidates.find(({ target }) => target?.location === location);
    if (!link && sidesOf(kin).some(wasLeftOver)) continue;
    if (!link) throw new Impasse({ entry: [location], message: `it is now the workspace ${name}, which no side has linked` });
    const namesake = links.get(name)?.entry.resolved;
    if (namesake) throw new Impasse({ entry: [name], message: `${namesake} and ${location} are both workspaces of this name` });
    links.set(name, link);
  }
  return links;
}

/** The projects, each with its `node_modules` merged name by name. */
function guessTree(attempt: Attempt, projects: readonly Project[], lessons: Lessons): Site {
  const spots = new Map<string, Spot>();
  const site: Site = { lockfiles: attempt.lockfiles, projects: spots, workspaces: mergeWorkspaces(attempt, projects) };
  for (const { location, kin, entry } of projects) {
    const spot = new Spot(
      site,
      location,
      enclosingProject(location, (folder) => spots.get(folder)),
      sidesOf(kin)[0]!,
      kin,
      entry,
    );
    spot.guessChildren();
    spots.set(location, spot);
  }
  for (const host of lessons.reserved.size > 0 ? allSpots(spots.values()) : []) {
    for (const [name, { location }] of host.children) {
      const reserved = lessons.reserved.get(location);
      if (reserved) host.children.set(name, host.child(reserved));
      else if (lessons.reserved.has(location)) host.children.delete(name);
    }
  }
  const root = spots.get('')!;
  for (const [name, link] of site.workspaces) root.children.set(name, Object.assign(root.child(link), { live: true }));
  return site;
}

function layOut(attempt: Attempt, projects: readonly Project[], lessons: Lessons): Spot[] {
  const site = guessTree(attempt, projects, lessons);
  const folders = [...site.projects.values()];
  const tree = new Tree();
  const workshop = { tree, lessons, wishes: new Wishes(attempt, site, lessons) };
  const layout = new Layout(workshop, (project) => folders.filter(({ parent, entry }) => parent === project && !entry.extraneous));
  for (const top of folders) if (!top.parent && !top.entry.extraneous) layout.grow(top);

  // Older releases of npm keep a package that only optional peers refer to. Where a side did, so does the merge.
  for (const { from, edge, loose } of tree.bindings) {
    const spare = loose && from.live ? resolve(from, edge.name) : undefined;
    if (spare && !spare.live && sidesOf(spare.kin).some((pkg) => (derivedFlagsOf(pkg) ?? 0) & UNNEEDED)) layout.keep(from, edge, spare);
  }
  for (const host of allSpots(folders)) host.children.forEach((child, name) => child.live || host.children.delete(name));
  layout.checkLooseEdges();
  return allSpots(folders);
}

/** The merged tree, with the root first. Throws an `Impasse` if there is none. */
export function buildTree(attempt: Attempt, projects: readonly Project[]): Spot[] {
  const lessons = new Lessons();
  for (;;) {
    try {
      return layOut(attempt, projects, lessons);
    } catch (error) {
      if (!(error instanceof StartOver)) throw error;
    }
  }
}
