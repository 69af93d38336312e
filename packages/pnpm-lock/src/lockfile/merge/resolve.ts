import type { Three } from '@drivers/core';
import { mapThree, SIDES } from '@drivers/core/internal';
import type { Mapping } from '../../yaml/value.js';
import type { Edge, Package, Snapshot } from '../entries.js';
import { idOf } from '../keys.js';
import { deriveExternalPeers, Vertex, type Target } from './graph.js';
import type { Project } from './importers.js';
import type { OwnEdge } from './own-edges.js';
import { mergePatch } from './patches.js';
import { keyAt, listsAsOptional, Peers } from './peers.js';
import { Member, type Pool } from './pool.js';
import { NOWHERE, Scope, type Keys, type Slot } from './scope.js';
import type { Pending, Session } from './session.js';
import { numbering } from './shapes.js';

/** A vertex of the merged graph. */
export class Instance extends Vertex {
  /** @param placed The snapshots of this package that stood in its place. */
  constructor(
    pkg: Package,
    patch: string | undefined,
    readonly placed: Three<Snapshot | undefined>,
  ) {
    super(pkg, patch);
  }
}

export interface MergedGraph {
  readonly instances: readonly Instance[];
  /** For each project, the targets of its dependencies, in their order. */
  readonly roots: Target[][];
}

/** Walks the three graphs together from the projects down, so that each peer is what its parent now has. */
export function resolve(session: Session, header: Mapping, pool: Pool, projects: readonly Project[]): MergedGraph {
  const { locks, report } = session;
  const peers = new Peers(session, pool, header);
  const numberOf = numbering();
  const made = new Map<Member | number, Instance>();
  const queue: { instance: Instance; member: Member; slot: Slot | undefined }[] = [];

  function signatureOf(slot: Slot): number {
    if (slot.signature !== undefined) return slot.signature;
    const { had, scope } = slot;
    const member = pool.members.get(slot.id!);
    if (!member || member.isSelfContained) return (slot.signature = numberOf(slot.id!));
    let text = `${numberOf(slot.id!)} ${numberOf(had.base ?? '')} ${numberOf(had.ours ?? '')} ${numberOf(had.theirs ?? '')}`;
    const project = ` in ${numberOf(scope.project.owner as string)}`;
    // Peers may need each other. This stands in while the others are described.
    slot.signature = numberOf(text + project);
    member.external?.forEach((_, name) => {
      const provider = scope.provider(name);
      // A peer that no parent supplies takes its own peers from the project.
      text += provider ? ` ${signatureOf(provider)}` : pool.dependentNames.has(name) ? project : ' -';
    });
    return (slot.signature = numberOf(text));
  }

  function instanceOf(identity: Member | number, member: Member, slot: Slot | undefined): Instance {
    const placed = slot ? mapThree(slot.had, (key, version) => snapshotOf(locks[version].snapshot(key), member)) : member.samples;
    const instance = new Instance(member.pkg, mergePatch(session, header, member), placed);
    made.set(identity, instance);
    queue.push({ instance, member, slot });
    return instance;
  }

  /** A reference that led nowhere on each side that had it is left as it is. */
  function danglingKey({ id, had }: Slot): string | undefined {
    const sides = SIDES.filter((side) => had[side] !== undefined && idOf(had[side]) === id);
    return sides.some((side) => locks[side].snapshotBlocks.has(had[side]!)) ? undefined : sides.map((side) => had[side]).sort()[0];
  }

  function targetOf(slot: Slot): Target {
    const member = pool.get(slot.id);
    if (member?.fixed) return member;
    const dangling = danglingKey(slot);
    if (!(member instanceof Member) || dangling) return dangling ?? slot.id!;
    if (member.isSelfContained) return made.get(member) ?? instanceOf(member, member, undefined);
    const signature = signatureOf(slot);
    // Packages that depend on each other could otherwise hand each other new peers without end.
    const repeat = made.has(signature) ? undefined : slot.scope.repeatsOf(slot)[1];
    return made.get(repeat?.signature ?? signature) ?? instanceOf(signature, member, slot);
  }

  /** Gives each dependency a slot in `scope`, and notes the peers that a side could take from there but the merge cannot. */
  function fill(
    scope: Scope,
    edges: readonly OwnEdge[] | Project['dependencies'],
    had: (name: string) => Keys,
    earlier: readonly Edge[],
  ): Slot[] {
    // A fixed package is the same in any place, so its history matters only to those that take it as a peer.
    const slots = edges.map(({ name, id }) => ({ id, had: pool.peerNames.has(name) || !pool.get(id)?.fixed ? had(name) : NOWHERE, scope }));
    const isProject = scope.project === scope;
    edges.forEach(({ name }, index) => pool.peerNames.has(name) && scope.slots.set(name, slots[index]!));
    edges.forEach(({ name, id }, index) => {
      const realName = (isProject || pool.peerNames.has(name)) && pool.get(id)?.pkg.name;
      if (realName && realName !== name && !scope.slots.has(realName)) scope.slots.set(realName, slots[index]!);
    });
    for (const { name } of earlier)
      if (pool.peerNames.has(name) && !scope.slots.has(name)) scope.slots.set(name, { id: undefined, had: had(name), scope });
    return slots;
  }

  function expand(instance: Instance, member: Member, given: Slot | undefined): void {
    const { pkg, placed } = instance;
    const sampled = !given || SIDES.every((side) => (placed[side] ?? member.samples[side]) === member.samples[side]);
    const pending: Pending[] = sampled ? member.pendingOnEdges : [];
    const edges = sampled
      ? member.edges
      : pool.ownEdges.merge(
          pkg,
          mapThree(placed, (own, version) => own ?? member.samples[version]),
          pending,
        );
    member.pending.concat(pending).forEach(({ entry, ruling }) => report.settle(entry, ruling));

    const slot = given ?? { id: pkg.id, had: mapThree(placed, (own) => own?.key), scope: new Scope(undefined, '') };
    const inner = new Scope(slot.scope, slot);
    const had = (name: string): Keys => ({
      base: keyAt(placed.base, name),
      ours: keyAt(placed.ours, name),
      theirs: keyAt(placed.theirs, name),
    });
    const earlier = (placed.ours?.edges ?? []).concat(placed.theirs?.edges ?? []).filter(({ name }) => !pkg.peers.has(name));
    const slots = fill(inner, edges, had, earlier);
    if (!inner.slots.has(pkg.name) && (slot.scope.provider(pkg.name)?.id ?? pkg.id) === pkg.id) inner.slots.set(pkg.name, slot);

    pkg.peers.forEach(({ optional }, name) => {
      const provider = peers.settle(member, name, slot.scope, placed);
      if (!provider) return;
      inner.slots.set(name, provider);
      instance.connect(name, listsAsOptional(locks.ours.major, member, placed, name) ?? optional, targetOf(provider));
    });
    edges.forEach(({ name, optional }, index) => instance.connect(name, optional, targetOf(slots[index]!)));
  }

  const root = new Scope(undefined, '.');
  const slots = projects.map(({ folder, versions, dependencies }) => {
    const had = (name: string): Keys => mapThree(versions, (importer) => importer?.dependencies.get(name)?.key);
    const earlier = SIDES.flatMap((side) => [...(versions[side]?.dependencies.values() ?? [])]);
    return fill(folder === '.' ? root : new Scope(root, folder), dependencies, had, earlier);
  });
  const roots = slots.map((own) => own.map(targetOf));
  for (const { instance, member, slot } of queue) expand(instance, member, slot);

  const instances = [...made.values()];
  deriveExternalPeers(instances);
  return { instances, roots };
}

function snapshotOf(snapshot: Snapshot | undefined, { pkg }: Member): Snapshot | undefined {
  return snapshot?.id === pkg.id ? snapshot : undefined;
}
