import { byCodeUnit } from '@drivers/core/internal';
import type { Package, Snapshot } from '../entries.js';

/** A text is a link, or the key of an entry that is missing. */
export type Target = Vertex | string;

export interface Arc {
  readonly name: string;
  readonly optional: boolean;
  readonly target: Target;
}

/** A package in one place of a graph. */
export class Vertex {
  arcs: Arc[] = [];
  /** The peers that it, or anything below it, takes from above: `undefined` for one that is missing. Absent if there are none. */
  external: Map<string, Target | undefined> | undefined;
  /** Those that depend on it other than as a peer. */
  parents: Vertex[] | undefined;
  /** How the projects need it, once flags are derived; 0 for an orphan. */
  needs = 0;

  /** @param fixed Its snapshot, if that stays as it is wherever it stands. */
  constructor(
    readonly pkg: Package,
    readonly patch?: string,
    readonly fixed?: Snapshot,
  ) {}

  connect(name: string, optional: boolean, target: Target): void {
    this.arcs.push({ name, optional, target });
    if (typeof target !== 'string' && !target.fixed && !this.pkg.peers.has(name)) (target.parents ??= []).push(this);
  }

  targetOf(name: string): Target | undefined {
    return this.arcs.find((arc) => arc.name === name)?.target;
  }
}

export function labelOf(target: Target | undefined): string {
  return typeof target === 'object' ? target.pkg.id : (target ?? '');
}

/** Fills in `external`: each peer is carried upwards until a package has it among its own dependencies, or is it. */
export function deriveExternalPeers(vertices: Iterable<Vertex>): void {
  const needs: { vertex: Vertex; name: string; provider: Target | undefined }[] = [];
  for (const vertex of vertices) {
    if (vertex.pkg.peers.size === 0) continue;
    for (const name of vertex.pkg.peers.keys()) {
      const provider = vertex.targetOf(name);
      (vertex.external ??= new Map()).set(name, provider);
      needs.push({ vertex, name, provider });
    }
  }
  // Where two packages below one parent differ on a peer, the order decides, so it must not depend on the sides.
  needs.sort((a, b) => byCodeUnit(labelOf(b.provider), labelOf(a.provider)));
  for (const { vertex, name, provider } of needs) {
    const reached = [vertex];
    for (const child of reached) {
      for (const parent of child.parents ?? []) {
        if (parent.external?.has(name) || parent.pkg.name === name || parent.targetOf(name) !== undefined) continue;
        (parent.external ??= new Map()).set(name, provider);
        reached.push(parent);
      }
    }
  }
}
