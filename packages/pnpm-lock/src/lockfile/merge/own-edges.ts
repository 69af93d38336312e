import { sideToTake, type Side, type Three } from '@drivers/core';
import { conflict, mapThree, otherSide, SIDES } from '@drivers/core/internal';
import type { Package, Snapshot } from '../entries.js';
import { idOf } from '../keys.js';
import { ruleOnTransitive, versionsOf } from './locked.js';
import { accepts, type Overrides } from './overrides.js';
import { findPackage, manifestOptions, type Pending, type Session } from './session.js';

/** A dependency that is not a peer. */
export interface OwnEdge {
  readonly name: string;
  readonly id: string;
  readonly optional: boolean;
}

/** Merges the edges from a package to its own dependencies. */
export class OwnEdges {
  constructor(
    private readonly session: Session,
    private readonly overrides: Overrides,
  ) {}

  /** Merges the dependencies, other than peers, of three snapshots of `pkg`. */
  merge(pkg: Package, snapshots: Three<Snapshot | undefined>, pending: Pending[]): OwnEdge[] {
    const edgesOf = (snapshot: Snapshot | undefined): OwnEdge[] => {
      const edges: OwnEdge[] = [];
      for (const { name, key, optional } of snapshot?.edges ?? []) if (!pkg.peers.has(name)) edges.push({ name, id: idOf(key), optional });
      return edges;
    };
    const { ours, theirs } = snapshots;
    if (!this.overrides.changed && (ours === theirs || !ours || !theirs)) return edgesOf(ours ?? theirs);

    const lists = mapThree(snapshots, (snapshot) => new Map(edgesOf(snapshot).map((edge) => [edge.name, edge])));
    const sides = SIDES.filter((side) => snapshots[side]);
    return [...new Set([...lists.ours.keys(), ...lists.theirs.keys()])].sort().flatMap((name) => {
      const edges = mapThree(lists, (list) => list.get(name));
      return this.mergeEdge(pkg, name, edges, sides, pending) ?? [];
    });
  }

  private mergeEdge(pkg: Package, name: string, edges: Three<OwnEdge | undefined>, sides: Side[], pending: Pending[]): OwnEdge | undefined {
    const entry = ['packages', pkg.id, name];
    const effects = sides.map((side) => {
      const edge = edges[side];
      if (edge?.optional && this.overrides.ignores(side, name)) return { kind: 'forced', value: '-' } as const;
      const target = edge && findPackage(this.session, edge.id);
      const effect = edge && this.overrides.effectOn(side, pkg, name, target);
      return effect?.kind === 'none' || (effect?.kind === 'forced' && accepts(effect.value, name, target)) ? undefined : effect;
    });
    const [valid, second] = sides.filter((_, index) => !effects[index]);
    if (valid && !second) return edges[valid];
    if (valid) {
      const ids = mapThree(edges, (edge) => edge?.id);
      const trivial = sideToTake(ids);
      if (trivial) return edges[ids.ours === ids.theirs ? (sideToTake(mapThree(edges, (edge) => edge?.optional)) ?? trivial) : trivial];
      const ruling = ruleOnTransitive(versionsOf(ids), manifestOptions(this.session));
      pending.push({ entry, ruling });
      return edges[ruling.kind === 'choice' ? ruling.side : this.session.report.lean];
    }

    const [effect, edge] = [effects[0]!, edges[sides[0]!]!];
    if (effect.kind === 'forced' && effect.value === '-') return undefined;
    const id = effect.kind === 'forced' ? this.overrides.lockedFor(name, effect.value) : undefined;
    if (id !== undefined) return { ...edge, id };
    const reason =
      effect.kind === 'forced'
        ? `an override now asks for ${effect.value}, and neither side has locked such a version`
        : `${sides[0]} resolved it under the override ${effect.selector}, which ${otherSide(sides[0]!)} changed or removed`;
    pending.push({ entry, ruling: conflict(reason) });
    return edge;
  }
}
