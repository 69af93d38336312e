import { SIDES } from '@drivers/core/internal';
import type { Edge } from '../graph/entry.js';
import type { Package } from '../graph/lockfile.js';
import { edgeOf, meets, resolve, violates } from '../graph/place.js';
import { samePackage, sidesOf } from './kin.js';
import type { Lessons } from './lessons.js';
import type { Spot } from './spot.js';
import type { Tree } from './tree.js';
import type { Wishes } from './wishes.js';

/** A peer that cannot be met where its package is. */
export interface UnmetPeer {
  readonly from: Spot;
  readonly edge: Edge;
  readonly found: Spot | undefined;
}

export interface Workshop {
  readonly tree: Tree;
  readonly wishes: Wishes;
  readonly lessons: Lessons;
}

/** Whether `found` is in range, or a side already lived with the same fault: `--force` and overrides leave such peers. */
export function isTolerable(from: Spot, edge: Edge, found: Spot | undefined): boolean {
  if (found ? !violates(from, edge, found) : edge.optional) return true;
  return sidesOf(from.kin).some((before) => {
    const had = resolve(before, edge.name);
    const asked = edgeOf(before, edge.name);
    return asked && (found ? had && violates(before, asked, had) : !had);
  });
}

/** Meets the peers of one of `dependent`'s dependencies, and theirs in turn. What it must add goes into `host`. */
export class PeerSet {
  private readonly visited = new Set<Spot>();

  constructor(
    private readonly workshop: Workshop,
    private readonly dependent: Spot,
    private readonly host: Spot | undefined,
  ) {}

  meet(member: Spot): UnmetPeer | undefined {
    if (this.visited.has(member) || member.sealed) return undefined;
    this.visited.add(member);
    for (const edge of member.edges) {
      const unmet = edge.peer ? this.meetOne(member, edge) : undefined;
      if (!unmet) continue;
      this.visited.delete(member);
      return unmet;
    }
    return undefined;
  }

  private meetOne(member: Spot, edge: Edge): UnmetPeer | undefined {
    const { tree, lessons } = this.workshop;
    const given = this.givenByDependent(member, edge);
    const found = resolve(member, edge.name);
    const isGuess = found !== undefined && !given && !tree.isTaken(found);
    // Nothing needs that guess so far, so it may well go. The layout looks again at the end.
    if (edge.optional && !given && (!found || isGuess)) return this.bind(member, edge, found, true);

    const suits = (spot: Spot | undefined): boolean =>
      isTolerable(member, edge, spot) &&
      (!given || given.id === spot?.id) &&
      (!spot || [member, this.dependent].every((owner) => lessons.allows(owner, edge.name, (spot.target ?? spot).entry)));
    const tryWith = (spot: Spot | undefined): UnmetPeer | undefined => {
      if (!suits(spot)) return { from: member, edge, found: spot };
      this.bind(member, edge, spot, !spot || (edge.optional && !given));
      return spot && this.meet(spot);
    };

    // A copy that only peers need has no other edge to carry a side's upgrade of it.
    const wanted = isGuess && !member.live ? this.providers(member, edge)[0] : undefined;
    const isStale = wanted !== undefined && wanted.id !== found!.id;
    let unmet = isStale ? { from: member, edge, found } : tree.attempt(() => tryWith(found));
    if (!unmet || member.parent !== this.host || (edge.optional && !given)) return unmet;

    for (const pkg of given ? [given] : this.providers(member, edge)) {
      const failure = tree.attempt(() => {
        const spot = lessons.admits(this.host!.locationOf(pkg.name), pkg) ? tree.put(this.host!, pkg, this.dependent) : undefined;
        return spot && resolve(member, edge.name) === spot ? tryWith(spot) : unmet;
      });
      if (!failure) return undefined;
      unmet = failure;
    }
    return isStale && !tree.attempt(() => tryWith(found)) ? undefined : unmet;
  }

  private bind(from: Spot, edge: Edge, to: Spot | undefined, loose: boolean): undefined {
    if (!from.live) this.workshop.tree.bind({ from, edge, to, loose });
    return undefined;
  }

  private providers(member: Spot, edge: Edge): Package[] {
    const { wishes, lessons } = this.workshop;
    const ranges = [edge.specifier, ...lessons.rangesFor(member, edge.name), ...lessons.rangesFor(this.dependent, edge.name)];
    return wishes.all(member, edge).filter((pkg) => ranges.every((range) => meets(range, edge.name, wishes.entryOf(pkg)) !== false));
  }

  /** A peer is what the dependent has, unless a side already gave the two different copies. */
  private givenByDependent(member: Spot, { name }: Edge): Package | undefined {
    const { dependent } = this;
    const edge = edgeOf(dependent, name);
    if (!edge) return undefined;
    const wereApart = SIDES.some((side) => {
      const [one, other] = [dependent.kin[side], member.kin[side]];
      return one && other && !samePackage(resolve(one, name), resolve(other, name));
    });
    if (wereApart && member.parent !== dependent) return undefined;
    if (!edge.peer || (dependent.isProject && !edge.optional)) return this.workshop.wishes.first(dependent, edge);
    const shared = resolve(dependent, name);
    return shared?.live ? shared.source : undefined;
  }
}
