import type { Three } from '@drivers/core';
import { mapThree, SIDES } from '@drivers/core/internal';
import type { Mapping } from '../../yaml/value.js';
import type { Package, Snapshot } from '../entries.js';
import { idOf } from '../keys.js';
import { fixedPart } from './fixed.js';
import { deriveExternalPeers, Vertex } from './graph.js';
import type { Project } from './importers.js';
import type { Overrides } from './overrides.js';
import { OwnEdges, type OwnEdge } from './own-edges.js';
import { Packages } from './packages.js';
import type { Pending, Session } from './session.js';

/** A merged package with its own dependencies, before it has a place. Its `external` names the peers that a place has to supply. */
export class Member extends Vertex {
  edges: readonly OwnEdge[] = [];
  readonly pendingOnEdges: Pending[] = [];
  /** From each version that has the package, the snapshot with the most peers, which is the one that pnpm prefers. */
  readonly samples: Three<Snapshot | undefined>;

  constructor(
    pkg: Package,
    readonly pending: readonly Pending[],
    readonly snapshots: Three<readonly Snapshot[]>,
  ) {
    super(pkg);
    this.samples = mapThree(snapshots, (own) =>
      own.reduce((best, snapshot) => (snapshot.edges.length > best!.edges.length ? snapshot : best), own[0]),
    );
  }

  /** Such a package resolves alike wherever it stands. */
  get isSelfContained(): boolean {
    return !this.external && this.snapshots.ours.length < 2 && this.snapshots.theirs.length < 2;
  }
}

/** Every package of either side: fixed, or a member. */
export class Pool {
  readonly ownEdges: OwnEdges;
  /** In the order of the sides' files. */
  readonly fixed: Vertex[] = [];
  readonly members = new Map<string, Member>();
  /** The names that some package has as a peer. */
  readonly peerNames = new Set<string>();
  /** The names of packages that take peers from above. */
  readonly dependentNames = new Set<string>();
  private readonly packages: Packages;
  private readonly fixedAt: (key: string) => Vertex | undefined;
  private survivors: Map<string, Package[]> | undefined;

  constructor(
    private readonly session: Session,
    header: Mapping,
    overrides: Overrides,
    private readonly projects: readonly Project[],
  ) {
    const { ours, theirs } = session.locks;
    this.packages = new Packages(session, overrides);
    this.ownEdges = new OwnEdges(session, overrides);
    this.fixedAt = fixedPart(session, header, overrides);
    ours.snapshotBlocks.forEach((_, key) => this.add(key));
    theirs.snapshotBlocks.forEach((_, key) => ours.snapshotBlocks.has(key) || this.add(key));
    this.members.forEach((member) => {
      member.edges = this.ownEdges.merge(member.pkg, member.samples, member.pendingOnEdges);
      member.edges.forEach(({ name, id, optional }) => member.connect(name, optional, this.get(id) ?? id));
      member.pkg.peers.forEach((_, name) => this.peerNames.add(name));
    });
    deriveExternalPeers(this.members.values());
    this.members.forEach(({ external, pkg }) => external && this.dependentNames.add(pkg.name));
  }

  private add(key: string): void {
    const fixed = this.fixedAt(key);
    if (fixed) return void this.fixed.push(fixed);
    const id = idOf(key);
    const pending: Pending[] = [];
    const pkg = this.members.has(id) ? undefined : this.packages.merge(id, pending);
    if (pkg)
      this.members.set(
        id,
        new Member(
          pkg,
          pending,
          mapThree(this.session.locks, (lock) => lock.instancesOf(id)),
        ),
      );
  }

  /** `undefined` for a link, and for a package that neither side has an entry for. */
  get(id: string | undefined): Vertex | undefined {
    if (id === undefined) return undefined;
    return this.members.get(id) ?? (this.session.locks.ours.major === 6 ? this.fixedAt(`/${id}`) : undefined) ?? this.fixedAt(id);
  }

  /** The versions of a peer that the merged graph will have, whatever becomes of the peers that no parent supplies. */
  surviving(name: string): readonly Package[] {
    return (this.survivors ??= this.findSurvivors()).get(name) ?? [];
  }

  private findSurvivors(): Map<string, Package[]> {
    const survivors = new Map([...this.peerNames].map((name) => [name, [] as Package[]]));
    const reached = new Set<Vertex | string | undefined>();
    for (const { dependencies } of this.projects) dependencies.forEach(({ id }) => reached.add(this.get(id)));
    reached.forEach((vertex) => {
      if (typeof vertex !== 'object') return;
      const { arcs, pkg } = vertex;
      survivors.get(pkg.name)?.push(pkg);
      for (let index = 0; index < arcs.length; index++) reached.add(arcs[index]!.target);
      if (pkg.peers.size === 0) return;
      for (const { name, key } of SIDES.flatMap((side) => (vertex as Member).samples[side]?.edges ?? [])) {
        const has = pkg.peers.has(name) && mapThree(this.session.locks, (lock) => lock.has(idOf(key)));
        const isInstalled = has && !has.base && !pkg.peers.get(name)!.optional;
        if (isInstalled || (has && has.ours && has.theirs)) reached.add(this.get(idOf(key)));
      }
    });
    return survivors;
  }
}
