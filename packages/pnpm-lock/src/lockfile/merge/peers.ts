import { sideToTake, type Side, type Three } from '@drivers/core';
import { compareSemver, mapThree, SIDES } from '@drivers/core/internal';
import { satisfies } from '@drivers/npm';
import type { Mapping } from '../../yaml/value.js';
import type { Package, Peer, Snapshot } from '../entries.js';
import { idOf, type Major } from '../keys.js';
import { settingOf } from './header.js';
import type { Member, Pool } from './pool.js';
import { NOWHERE, type Keys, type Scope, type Slot } from './scope.js';
import type { Session } from './session.js';

export function keyAt(snapshot: Snapshot | undefined, name: string): string | undefined {
  return snapshot?.edges.find((edge) => edge.name === name)?.key;
}

/** Since pnpm 9 an optional peer is among the `optionalDependencies`, but its early releases differ, so the sides are followed. */
export function listsAsOptional(major: Major, { samples }: Member, placed: Three<Snapshot | undefined>, name: string): boolean | undefined {
  const listed = mapThree(placed, (own, version) => (own ?? samples[version])?.edges.find((edge) => edge.name === name)?.optional);
  if (listed.ours === undefined || listed.theirs === undefined) return listed.ours ?? listed.theirs ?? (major === 6 ? false : undefined);
  return listed.base === undefined && listed.ours !== listed.theirs ? undefined : listed[sideToTake(listed)!];
}

const idIn = (key: string | undefined): string | undefined => key && idOf(key);

/** As pnpm judges a peer: a prerelease counts as its release, and what cannot be compared passes. */
export function suits(version: string, range: string): boolean {
  return satisfies(version, range, 'always') !== false || (version.includes('-') && satisfies(version.split('-')[0]!, range) === true);
}

function highest(packages: readonly Package[]): Package | undefined {
  return packages.toSorted((a, b) => compareSemver(b.version, a.version) || (a.id < b.id ? -1 : 1))[0];
}

/** One peer of a package in one place. */
interface Need extends Peer {
  readonly member: Member;
  readonly name: string;
  readonly scope: Scope;
  /** The sides that had the package here, with this peer. */
  readonly sides: readonly Side[];
  /** What they tied it to. */
  readonly ties: Keys;
}

/** Decides what each peer is tied to. */
export class Peers {
  private readonly checked = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly pool: Pool,
    private readonly header: Mapping,
  ) {}

  /** `undefined` for a peer that stays missing. `placed` has the snapshots that stood in this place. */
  settle(member: Member, name: string, scope: Scope, placed: Three<Snapshot | undefined>): Slot | undefined {
    const { range, optional } = member.pkg.peers.get(name)!;
    const sides = SIDES.filter((side) => placed[side] && this.session.locks[side].package(member.pkg.id)?.peers.has(name));
    const ties = { base: keyAt(placed.base, name), ours: keyAt(placed.ours, name), theirs: keyAt(placed.theirs, name) };
    const need = { member, name, scope, sides, ties, range, optional };
    const provider = scope.provider(name);
    const slot = provider ? this.supplied(need, provider) : this.unsupplied(need);
    const id = slot?.id;
    if (id !== undefined && id !== idIn(ties.ours) && id !== idIn(ties.theirs)) this.checkRange(need, id);
    return slot;
  }

  /** A peer is what the parent has, except where pnpm itself tied it to something else. */
  private supplied({ name, scope, sides, ties }: Need, provider: Slot): Slot | undefined {
    const had = { ours: scope.providerIn('ours', name), theirs: scope.providerIn('theirs', name) };
    if (sides.every((side) => ties[side] === had[side])) return provider;
    let witnesses = sides.filter((side) => idIn(had[side]) === provider.id);
    if (witnesses.length === 0) witnesses = sides.filter((side) => had[side] !== undefined && idIn(had[side]) !== idIn(ties[side]));
    const side = witnesses.length === 2 ? sideToTake(ties) : witnesses[0];
    if (!side || ties[side] === had[side]) return provider;
    const id = idIn(ties[side]);
    return id === undefined ? undefined : { id, had: ties, scope: provider.scope };
  }

  /** With no parent to supply it, pnpm installs a peer itself, or lends it a version that the graph has elsewhere. */
  private unsupplied(need: Need): Slot | undefined {
    const { member, name, scope, sides, ties } = need;
    // Where one side took the provider away, only that side has seen what pnpm does without it.
    const without = sides.filter((side) => scope.providerIn(side, name) === undefined);
    const witnesses = without.length > 0 ? without : sides;
    let id: string | undefined;
    if (witnesses.length === 2) {
      const ids = mapThree(ties, idIn);
      const side = sideToTake(ids);
      const both = SIDES.flatMap((own) => this.pool.get(ids[own])?.pkg ?? []);
      if (side) id = ids[side];
      else if (!need.optional || both.length === 2) id = highest(both)?.id ?? [ids.ours, ids.theirs].sort()[0];
    } else {
      const lenders = witnesses.length > 0 ? witnesses : SIDES.filter((side) => member.samples[side]);
      const ids = lenders.map((side) =>
        this.carriedOver(need, side, idIn(sides.length > 0 ? ties[side] : keyAt(member.samples[side], name))),
      );
      id = highest(ids.flatMap((own) => this.pool.get(own)?.pkg ?? []))?.id ?? ids.sort()[0];
    }
    return id === undefined ? undefined : { id, had: sides.length > 0 ? ties : NOWHERE, scope: scope.project };
  }

  /** Only `side` resolved the peer here, to `id`, without knowing what the other side did to that package. */
  private carriedOver({ member, name, range, optional }: Need, side: Side, id: string | undefined): string | undefined {
    const { locks, report } = this.session;
    const entry = ['packages', member.pkg.id, name];
    const installs = settingOf(this.header, 'autoInstallPeers') === true;
    if (id === undefined && !optional && installs && settingOf(locks[side].header, 'autoInstallPeers') === false) {
      report.impasse(entry, `${side} left this peer missing, and autoInstallPeers is now on`);
    }

    const tied = this.pool.get(id)?.pkg;
    if (id !== undefined && tied?.name !== name) return id;
    const surviving = this.pool.surviving(name);
    if (surviving.length === 1 ? surviving[0] === tied : surviving.length === 0 && !tied) return id;
    const fitting = surviving.filter(({ version }) => satisfies(version, range));
    const unseen = fitting.filter((pkg) => !locks[side].has(pkg.id));
    // Since pnpm 9, an optional peer gets a version that anything else brought in. A side that passed one over does not do that.
    if (!tied) return optional && locks[side].major > 6 && unseen.length === fitting.length ? highest(unseen)?.id : undefined;
    if (surviving.includes(tied)) return highest([tied, ...unseen])!.id;
    if (fitting.length > 0 || optional) return highest(fitting)?.id;
    if (!installs && locks[side].header.has('settings'))
      report.impasse(entry, `${side} needs this peer, and the merged project no longer has it`);
    return id;
  }

  /** A pairing that neither side had must be in range, unless the package was already used out of range. */
  private checkRange({ member, name, range, ties }: Need, id: string): void {
    const { locks, report } = this.session;
    const pairing = `${member.pkg.id} ${id}`;
    const version = this.pool.get(id)?.pkg.version;
    if (version === undefined || this.checked.has(pairing) || suits(version, range)) return;
    this.checked.add(pairing);
    const known = SIDES.some((side) => locks[side].instancesOf(member.pkg.id).some((snapshot) => idIn(keyAt(snapshot, name)) === id));
    const tolerated = SIDES.some((side) => {
      const earlier = locks[side].package(idIn(ties[side]) ?? '');
      return earlier && !suits(earlier.version, locks[side].package(member.pkg.id)?.peers.get(name)?.range ?? range);
    });
    if (!known && !tolerated)
      report.impasse(['packages', member.pkg.id], `it needs ${name} ${range} as a peer, but the merge gives it ${version}`);
  }
}
