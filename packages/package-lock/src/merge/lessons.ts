import type { Entry } from '../graph/entry.js';
import type { Package } from '../graph/lockfile.js';
import { meets } from '../graph/place.js';
import type { Spot } from './spot.js';

/** Thrown when a layout has learned something, and must start again with it. */
export class StartOver extends Error {}

/** What failed layouts found out. A peer's range binds packages that were placed before the peer was met. */
export class Lessons {
  private readonly ranges = new Map<string, Set<string>>();
  /** Locations that an optional peer sees, each with the one package that may be there, or none. */
  readonly reserved = new Map<string, Package | undefined>();
  /** By package name, the need that could not be met, in words. */
  readonly causes = new Map<string, string>();

  /** The further ranges that `name` must meet for `dependent` and for the packages that it depends on. */
  rangesFor(dependent: Spot, name: string): string[] {
    return this.ranges.size === 0 ? [] : [...(this.ranges.get(`${dependent.key} ${name}`) ?? [])];
  }

  allows(dependent: Spot, name: string, entry: Entry): boolean {
    return this.ranges.size === 0 || this.rangesFor(dependent, name).every((range) => meets(range, name, entry) !== false);
  }

  /** Starts over if this is news. */
  narrow(dependent: Spot, name: string, ranges: readonly string[]): void {
    const known = this.rangesFor(dependent, name);
    if (ranges.every((range) => known.includes(range))) return;
    this.ranges.set(`${dependent.key} ${name}`, new Set([...known, ...ranges]));
    throw new StartOver();
  }

  /** Starts over if this is news. */
  reserve(location: string, pkg: Package | undefined): void {
    if (this.reserved.has(location) && !this.reserved.get(location)) return;
    this.reserved.set(location, this.reserved.has(location) ? undefined : pkg);
    throw new StartOver();
  }

  admits(location: string, pkg: Package): boolean {
    return !this.reserved.has(location) || this.reserved.get(location)?.id === pkg.id;
  }
}
