import type { Three } from '@drivers/core';
import { edgesOf, type Edge, type Entry } from '../graph/entry.js';
import type { Lockfile, Package } from '../graph/lockfile.js';
import type { Place } from '../graph/place.js';
import { kinOf, likeliest, type Kin } from './kin.js';

/** What all spots of one tree share. */
export interface Site {
  readonly lockfiles: Three<Lockfile>;
  /** By location. */
  readonly projects: ReadonlyMap<string, Spot>;
  /** The links to the merged workspaces, by name. */
  readonly workspaces: ReadonlyMap<string, Package>;
}

/** A folder of the merged tree. */
export class Spot implements Place<Spot> {
  declare private readonly site: Site;
  declare readonly location: string;
  declare readonly parent: Spot | undefined;
  /** The package in one of the sides. */
  declare readonly source: Package;
  declare readonly kin: Kin;
  declare readonly entry: Entry;
  declare readonly id: string;
  declare readonly name: string;
  declare readonly isProject: boolean;
  declare readonly sealed: boolean;
  declare readonly edges: readonly Edge[];
  declare readonly children: Map<string, Spot>;
  /** Something needs it. Until then it is only a guess, and may be replaced. */
  declare live: boolean;
  /** What first needed it. */
  declare dependent: Spot | undefined;

  constructor(site: Site, location: string, parent: Spot | undefined, source: Package, kin: Kin, entry: Entry = source.entry) {
    this.site = site;
    this.location = location;
    this.parent = parent;
    this.source = source;
    this.kin = kin;
    this.entry = entry;
    this.id = source.id;
    this.name = source.name;
    this.isProject = source.isProject;
    this.sealed = source.sealed;
    this.edges = entry === source.entry ? source.edges : edgesOf(entry, source.isProject);
    this.children = new Map();
    this.live = false;
    this.dependent = undefined;
  }

  /** The same for every copy of a package, in every try at a layout. */
  get key(): string {
    return this.isProject ? this.location : `${this.name} ${this.id}`;
  }

  get target(): Spot | undefined {
    return this.entry.link ? this.site.projects.get(this.entry.resolved ?? '') : undefined;
  }

  locationOf(name: string): string {
    return this.location === '' ? `node_modules/${name}` : `${this.location}/node_modules/${name}`;
  }

  /** A spot for `source` in this one's `node_modules`, with what it has nested. It is not attached yet. */
  child(source: Package, candidates?: Kin): Spot {
    // The side's own string is already hashed.
    const location = source.parent?.location === this.location ? source.location : this.locationOf(source.name);
    const spot = new Spot(this.site, location, this, source, kinOf(source, this.site.lockfiles, candidates));
    spot.guessChildren();
    return spot;
  }

  /** Merges its `node_modules` name by name. Most guesses are right, which is why little moves. */
  guessChildren(): void {
    const { base, ours, theirs } = this.kin;
    if (!ours?.children.size && !theirs?.children.size) return;
    const guess = (_: Package, name: string): void => {
      if (this.children.has(name)) return;
      const candidates = { base: base?.children.get(name), ours: ours?.children.get(name), theirs: theirs?.children.get(name) };
      const likely = ours && theirs ? likeliest(candidates) : (candidates.ours ?? candidates.theirs);
      if (likely) this.children.set(name, this.child(likely, candidates));
    };
    ours?.children.forEach(guess);
    theirs?.children.forEach(guess);
  }
}

/** The spots that are in the tree, each before those that it holds. */
export function allSpots(projects: Iterable<Spot>): Spot[] {
  const spots = [...new Set(projects)];
  for (let at = 0; at < spots.length; at++) spots[at]!.children.forEach((child) => spots.push(child));
  return spots;
}
