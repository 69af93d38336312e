import type { Three } from '@drivers/core';
import { mapThree, SIDES } from '@drivers/core/internal';
import type { Mapping } from '../../yaml/value.js';
import { deriveExternalPeers, Vertex, type Target } from '../graph.js';
import { idOf } from '../keys.js';
import type { Edge, Snapshot } from '../lockfile.js';
import type { Project } from './importers.js';
import type { MergedPackage, OwnEdge, Packages, Pending } from './packages.js';
import { mergePatch } from './patches.js';
import { keyAt, Peers } from './peers.js';
import { Pool, type Member } from './pool.js';
import { Scope, type Keys, type Slot } from './scope.js';
import type { Session } from './session.js';

/** A vertex of the merged graph. */
export class Instance extends Vertex<MergedPackage> {
  /** @param placed The snapshots of this package that stood in its place. */
  constructor(pkg: MergedPackage, patch: string | undefined, readonly placed: Three<Snapshot | undefined>) {
    super(pkg, patch);
  }
}

export interface MergedGraph {
  readonly instances: readonly Instance[];
  /** For each project, the targets of its dependencies, in their order. */
  readonly roots: Target[][];
}

/** Numbers texts, so that a nested description stays short. */
export function numbering(): (text: string) => number {
  const numbers = new Map<string, number>();
  return (text) => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
}

/** Walks the three graphs together from the projects down, so that each peer is what its parent now has. */
export function resolve(session: Session, header: Mapping, packages: Packages, projects: readonly Project[]): MergedGraph {
  const { locks, report } = session;
  const pool = new Pool(session, packages, projects);
  const peers = new Peers(session, pool, header);
  const numberOf = numbering();
  const made = new Map<Member | number, Instance>();
  const queue: { instance: Instance; member: Member; slot: Slot | undefined }[] = [];

  /** Such a package resolves alike wherever it stands. */
  const isSelfContained = ({ external, pkg }: Member): boolean =>
    !external && (locks.ours.instances.get(pkg.id)?.length ?? 0) < 2 && (locks.theirs.instances.get(pkg.id)?.length ?? 0) < 2;

  function signatureOf(slot: Slot): number {
    if (slot.signature !== undefined) return slot.signature;
    const { had, scope } = slot;
    const member = pool.members.get(slot.id!);
    if (!member || isSelfContained(member)) return (slot.signature = numberOf(slot.id!));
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
    const placed = slot ? mapThree(slot.had, (key, version) => snapshotOf(locks[version].snapshots.get(key ?? ''), member)) : member.samples;
    const instance = new Instance(member.pkg, mergePatch(session, header, member), placed);
    made.set(identity, instance);
    queue.push({ instance, member, slot });
    return instance;
  }

  function targetOf(slot: Slot): Target {
    const member = pool.members.get(slot.id!);
    if (!member) return danglingKey(slot);
    if (isSelfContained(member)) return made.get(member) ?? instanceOf(member, member, undefined);
    const signature = signatureOf(slot);
    // Packages that depend on each other could otherwise hand each other new peers without end.
    const repeat = made.has(signature) ? undefined : slot.scope.repeatsOf(slot)[1];
    return made.get(repeat?.signature ?? signature) ?? instanceOf(signature, member, slot);
  }

  /** Gives each dependency a slot in `scope`, and notes the peers that a side could take from there but the merge cannot. */
  function fill(scope: Scope, edges: readonly OwnEdge[] | Project['dependencies'], had: (name: string) => Keys, earlier: readonly Edge[]): Slot[] {
    const slots = edges.map(({ name, id }) => ({ id, had: had(name), scope }));
    const isProject = scope.project === scope;
    edges.forEach(({ name }, index) => pool.peerNames.has(name) && scope.slots.set(name, slots[index]!));
    edges.forEach(({ name, id }, index) => {
      const realName = (isProject || pool.peerNames.has(name)) && pool.members.get(id)?.pkg.name;
      if (realName && realName !== name && !scope.slots.has(realName)) scope.slots.set(realName, slots[index]!);
    });
    for (const { name } of earlier) if (pool.peerNames.has(name) && !scope.slots.has(name)) scope.slots.set(name, { id: undefined, had: had(name), scope });
    return slots;
  }

  function expand(instance: Instance, member: Member, given: Slot | undefined): void {
    const { pkg, placed } = instance;
    const sampled = !given || SIDES.every((side) => (placed[side] ?? member.samples[side]) === member.samples[side]);
    const pending: Pending[] = sampled ? member.pending : [];
    const edges = sampled ? member.edges : packages.ownEdges(pkg, mapThree(placed, (own, version) => own ?? member.samples[version]), pending);
    if (pending.length + pkg.pending.length > 0) for (const { entry, ruling } of [...pkg.pending, ...pending]) report.settle(entry, ruling);

    if (!given && member.arcs.every(({ target }) => typeof target !== 'string' && isSelfContained(target as Member))) {
      for (const { name, optional, target } of member.arcs) {
        instance.connect(name, optional, made.get(target as Member) ?? instanceOf(target as Member, target as Member, undefined));
      }
      return;
    }

    const slot = given ?? { id: pkg.id, had: mapThree(placed, (own) => own?.key), scope: new Scope(undefined, '') };
    const inner = new Scope(slot.scope, slot);
    const had = (name: string): Keys => ({ base: keyAt(placed.base, name), ours: keyAt(placed.ours, name), theirs: keyAt(placed.theirs, name) });
    const earlier = SIDES.flatMap((side) => placed[side]?.edges.filter(({ name }) => !pkg.peers.has(name)) ?? []);
    const slots = fill(inner, edges, had, earlier);
    if (!inner.slots.has(pkg.name) && (slot.scope.provider(pkg.name)?.id ?? pkg.id) === pkg.id) inner.slots.set(pkg.name, slot);

    pkg.peers.forEach(({ optional }, name) => {
      const provider = peers.settle(member, name, slot.scope, placed);
      if (!provider) return;
      inner.slots.set(name, provider);
      const recorded = (placed.ours ?? placed.theirs)?.edges.find((edge) => edge.name === name);
      instance.connect(name, recorded?.optional ?? optional, targetOf(provider));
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

/** A link, or a reference that already led nowhere on its side. */
function danglingKey({ id, had }: Slot): string {
  return [had.ours, had.theirs].find((key) => key !== undefined && idOf(key) === id) ?? id!;
}
