import type { Three } from '@drivers/core';
import { mapThree, SIDES } from '@drivers/core/internal';
import { groupBy } from '../../group.js';
import { deriveExternalPeers, Vertex } from '../graph.js';
import { idOf } from '../keys.js';
import type { Lockfile, Package, Snapshot } from '../lockfile.js';
import type { Project } from './importers.js';
import type { MergedPackage, OwnEdge, Packages, Pending } from './packages.js';
import type { Session } from './session.js';

/** A merged package with its own dependencies, before it has a place. */
export class Member extends Vertex<MergedPackage> {
  edges: readonly OwnEdge[] = [];
  readonly pending: Pending[] = [];

  /** @param samples A snapshot from each version that has the package. */
  constructor(pkg: MergedPackage, readonly samples: Three<Snapshot | undefined>) {
    super(pkg);
  }
}

/** The snapshot with the most peers, which is the one that pnpm prefers. */
function sampleOf({ instances }: Lockfile, id: string): Snapshot | undefined {
  const snapshots = instances.get(id);
  return snapshots?.length === 1 ? snapshots[0] : snapshots?.reduce((best, snapshot) => (snapshot.edges.length > best.edges.length ? snapshot : best));
}

/** Every package of either side. A member's `external` names the peers that its place has to supply. */
export class Pool {
  readonly members = new Map<string, Member>();
  /** The names that some package has as a peer. */
  readonly peerNames = new Set<string>();
  /** The names of packages that take peers from above. */
  readonly dependentNames = new Set<string>();
  private survivors: Map<string, Package[]> | undefined;

  constructor(private readonly session: Session, packages: Packages, private readonly projects: readonly Project[]) {
    const { base, ours, theirs } = session.locks;
    for (const { instances } of [ours, theirs]) {
      instances.forEach((_, id) => {
        const pkg = this.members.has(id) ? undefined : packages.get(id);
        if (pkg) this.members.set(id, new Member(pkg, { base: sampleOf(base, id), ours: sampleOf(ours, id), theirs: sampleOf(theirs, id) }));
      });
    }
    this.members.forEach((member) => {
      member.edges = packages.ownEdges(member.pkg, member.samples, member.pending);
      for (const { name, id, optional } of member.edges) member.connect(name, optional, this.members.get(id) ?? id);
      if (member.pkg.peers.size > 0) for (const name of member.pkg.peers.keys()) this.peerNames.add(name);
    });
    deriveExternalPeers(this.members.values());
    this.members.forEach(({ external, pkg }) => external && this.dependentNames.add(pkg.name));
  }

  /** The versions of a package that the merged graph will have, whatever becomes of the peers that no parent supplies. */
  surviving(name: string): readonly Package[] {
    return (this.survivors ??= this.findSurvivors()).get(name) ?? [];
  }

  private findSurvivors(): Map<string, Package[]> {
    const reached = new Set<Member>();
    const reach = (id: string): unknown => this.members.has(id) && reached.add(this.members.get(id)!);
    for (const { dependencies } of this.projects) for (const { id } of dependencies) reach(id);
    for (const { arcs, pkg, samples } of reached) {
      for (const { target } of arcs) if (typeof target !== 'string') reached.add(target as Member);
      if (pkg.peers.size === 0) continue;
      for (const { name, key } of SIDES.flatMap((side) => samples[side]?.edges ?? [])) {
        if (!pkg.peers.has(name)) continue;
        const has = mapThree(this.session.locks, ({ instances }) => instances.has(idOf(key)));
        if (!has.base || (has.ours && has.theirs)) reach(idOf(key));
      }
    }
    return groupBy([...reached].map(({ pkg }) => pkg), ({ name }) => name);
  }
}
