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
  readonly name: string;
  readonly isProject: boolean;
  readonly sealed: boolean;
  readonly edges: readonly Edge[];
  readonly children = new Map<string, Spot>();
  /** Something needs it. Until then it is only a guess, and may be replaced. */
  live = false;
  /** What first needed it. */
  dependent: Spot | undefined;

  constructor(
    private readonly site: Site,
    readonly location: string,
    public parent: Spot | undefined,
    readonly source: Package,
    readonly kin: Kin,
    readonly entry: Entry = source.entry,
  ) {
    this.name = source.name;
    this.isProject = source.isProject;
    this.sealed = source.sealed;
    this.edges = entry === source.entry ? source.edges : edgesOf(entry, this.isProject);
  }

  get id(): string {
    return this.source.id;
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
    const spot = new Spot(this.site, this.locationOf(source.name), this, source, kinOf(source, this.site.lockfiles, candidates));
    spot.guessChildren();
    return spot;
  }

  /** Merges its `node_modules` name by name. Most guesses are right, which is why little moves. */
  guessChildren(): void {
    const { base, ours, theirs } = this.kin;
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
