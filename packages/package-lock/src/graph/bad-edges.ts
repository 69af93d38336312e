import type { Edge } from './entry.js';
import type { Lockfile, Package } from './lockfile.js';
import { resolve, violates } from './place.js';

/** An edge that ends outside its range, or nowhere. */
export interface BadEdge {
  readonly from: Package;
  readonly edge: Edge;
  readonly to: Package | undefined;
}

const known = new WeakMap<Lockfile, BadEdge[]>();

export function badEdges(lockfile: Lockfile): readonly BadEdge[] {
  if (!known.has(lockfile)) {
    const bad: BadEdge[] = [];
    lockfile.packages.forEach((from) => {
      from.edges.forEach((edge) => {
        const to = resolve(from, edge.name);
        if (to ? violates(from, edge, to) : !edge.optional) bad.push({ from, edge, to });
      });
    });
    known.set(lockfile, bad);
  }
  return known.get(lockfile)!;
}
