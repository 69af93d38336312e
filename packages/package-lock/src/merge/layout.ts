import type { Edge } from '../graph/entry.js';
import type { Package } from '../graph/lockfile.js';
import { edgeOf, labelOf, resolve } from '../graph/place.js';
import { Impasse } from './attempt.js';
import { sidesOf } from './kin.js';
import { isTolerable, PeerSet, type UnmetPeer, type Workshop } from './peers.js';
import type { Spot } from './spot.js';

/** Versions that need each other in a circle would nest for ever. */
const MAX_NESTING = 64;

/** The peers of an installed package are met when it is placed. A project installs its own. */
const isOwnEdge = (spot: Spot, { peer, optional }: Edge): boolean => !peer || (spot.isProject && !optional);

/** The project's dependency through which `spot` is needed. */
function wayIn(spot: Spot): Spot {
  return spot.dependent && !spot.dependent.isProject ? wayIn(spot.dependent) : spot;
}

/**
 * Makes every edge end at its version, from the top down. Edges that the guessed tree already serves go first,
 * so that a repair sees what is needed and moves none of it. What a package nests waits until all its edges are bound.
 */
export class Layout {
  private readonly unvisited: Spot[] = [];
  private readonly unfinished: { spot: Spot; edges: readonly Edge[] }[] = [];
  private claimed = 0;

  constructor(
    private readonly workshop: Workshop,
    private readonly projectsIn: (project: Spot) => readonly Spot[],
  ) {}

  /** Marks `spot` as needed, and settles all that it needs. */
  grow(spot: Spot): void {
    this.need(spot, spot.parent);
    for (let visited = 0, finished = 0; ;) {
      if (visited < this.unvisited.length) this.visit(this.unvisited[visited++]!);
      else if (finished < this.unfinished.length) this.finish(this.unfinished[finished++]!);
      else break;
    }
    this.unvisited.length = this.unfinished.length = 0;
  }

  /** Keeps what an optional peer sees although nothing needs it, if it can stay as it is. */
  keep(from: Spot, edge: Edge, spare: Spot): void {
    if (!isTolerable(from, edge, spare) || this.workshop.tree.attempt(() => this.bindWithPeers(from, edge, spare, undefined))) return;
    this.grow(spare);
  }

  /** Learns from a peer that cannot be met, and starts over. With nothing left to learn, it is a conflict. */
  fail(dependent: Spot, { from, edge, found }: UnmetPeer): never {
    const { lessons } = this.workshop;
    const host = found?.parent;
    if (!lessons.causes.has(edge.name) || !isTolerable(from, edge, found)) {
      const beside = found ? `it is beside ${labelOf(found)}` : 'there is no place for one';
      lessons.causes.set(edge.name, `${labelOf(from)} needs ${edge.specifier}${edge.peer ? ' as a peer' : ''}, and ${beside}`);
    }
    if (found && (edge.optional || !edge.peer) && !edgeOf(host!, edge.name)) {
      const before = sidesOf(from.kin).map((pkg) => resolve(pkg, edge.name));
      lessons.reserve(
        found.location,
        before.find((pkg) => pkg?.location === found.location && pkg.id !== found.id),
      );
    }
    const ranges = [edge.specifier, ...lessons.rangesFor(from, edge.name)];
    lessons.narrow(dependent, edge.name, ranges);
    if (host) lessons.narrow(host, edge.name, ranges);
    const message = `no locked version suits both sides: ${lessons.causes.get(edge.name)}`;
    throw new Impasse({ entry: [edge.name], message }, [edge.name, from.name, wayIn(dependent).name]);
  }

  /** An edge that needs nothing may still have come to see something that does not suit it. */
  checkLooseEdges(): void {
    for (const { from, edge, loose } of this.workshop.tree.bindings) {
      if (!loose || !from.live) continue;
      const found = resolve(from, edge.name);
      if (!isTolerable(from, edge, found)) this.fail(from.dependent ?? from, { from, edge, found });
    }
  }

  private need(spot: Spot, dependent: Spot | undefined): void {
    if (spot.live) return;
    spot.live = true;
    spot.dependent = dependent;
    this.unvisited.push(spot);
  }

  private needAllBound(): void {
    const { bindings } = this.workshop.tree;
    while (this.claimed < bindings.length) {
      const { from, to, loose } = bindings[this.claimed++]!;
      if (to && !loose) this.need(to, from);
    }
  }

  private visit(spot: Spot): void {
    const open: Edge[] = [];
    spot.edges.forEach((edge) => {
      if (isOwnEdge(spot, edge)) {
        if (!this.bindInPlace(spot, edge)) open.push(edge);
      } else if (spot.isProject || spot.sealed) {
        const to = resolve(spot, edge.name);
        this.workshop.tree.bind({ from: spot, edge, to, loose: !to || edge.optional });
      }
    });
    this.needAllBound();
    if (open.length === 0 && spot.children.size === 0 && !spot.isProject) return;
    // Those in need of repair wait, but the root's dependencies have first call on the top of the tree.
    if (!spot.parent || open.every((edge) => this.isNestedAlready(spot, edge))) this.finish({ spot, edges: open });
    else this.unfinished.push({ spot, edges: open });
  }

  private isNestedAlready(spot: Spot, edge: Edge): boolean {
    return spot.children.has(edge.name) && spot.children.get(edge.name)!.id === this.workshop.wishes.first(spot, edge)?.id;
  }

  /** Binds an edge that the tree serves as it is, from above `spot`. */
  private bindInPlace(spot: Spot, edge: Edge): boolean {
    const { tree, wishes } = this.workshop;
    const wanted = wishes.first(spot, edge);
    const to = resolve(spot, edge.name);
    if (wanted && (to?.id !== wanted.id || to.parent === spot)) return false;
    if (wanted && to!.entry.peerDependencies) return !tree.attempt(() => this.bindWithPeers(spot, edge, to!, undefined));
    tree.bind({ from: spot, edge, to, loose: !wanted });
    return true;
  }

  private bindWithPeers(from: Spot, edge: Edge, to: Spot, host: Spot | undefined): UnmetPeer | undefined {
    this.workshop.tree.bind({ from, edge, to, loose: false });
    return to.entry.peerDependencies ? new PeerSet(this.workshop, from, host).meet(to) : undefined;
  }

  private finish({ spot, edges }: { spot: Spot; edges: readonly Edge[] }): void {
    // Those without peers go first, since they are what the others' peers get.
    const hasPeers = (edge: Edge): boolean => Boolean(this.workshop.wishes.first(spot, edge)?.entry.peerDependencies);
    for (const edge of edges.length > 1 ? [...edges.filter((edge) => !hasPeers(edge)), ...edges.filter(hasPeers)] : edges) {
      this.repair(spot, edge);
      this.needAllBound();
    }
    spot.children.forEach((child) => child.sealed && this.need(child, spot));
    if (!spot.isProject) return;
    for (const edge of spot.edges) {
      const got = isOwnEdge(spot, edge) ? resolve(spot, edge.name) : undefined;
      if (!got?.live) continue;
      // The specifier may be one that neither side installed by: a peer's, once the other section is gone.
      if (!isTolerable(spot, edge, got)) this.fail(spot, { from: spot, edge, found: got });
      this.workshop.wishes.reportDetour(spot, edge, got);
    }
    for (const project of this.projectsIn(spot)) this.need(project, undefined);
  }

  private repair(spot: Spot, edge: Edge): void {
    const { wishes, lessons } = this.workshop;
    const wanted = wishes.first(spot, edge)!;
    const unmet = this.place(spot, edge, wanted);
    if (!unmet) return;
    const others = wishes.all(spot, edge).filter((pkg) => pkg.id !== wanted.id && lessons.allows(spot, edge.name, pkg.entry));
    if (others.every((pkg) => this.place(spot, edge, pkg))) this.fail(spot, unmet);
  }

  /** Binds the edge to a copy of `pkg`: one in sight, else a new one where a side had it, else as high as it can go. */
  private place(from: Spot, edge: Edge, pkg: Package): UnmetPeer | undefined {
    const { tree, lessons } = this.workshop;
    const noRoom: UnmetPeer = { from, edge, found: resolve(from, edge.name) };
    let unmet = tree.attempt(() => {
      const copy = tree.uncover(from, pkg);
      return copy ? this.bindWithPeers(from, edge, copy, copy.parent) : noRoom;
    });
    if (!unmet) return undefined;

    const hosts: Spot[] = [];
    for (let host: Spot | undefined = from; host; host = host.children.has(edge.name) ? undefined : host.parent) hosts.unshift(host);
    if (from.location.split('node_modules/').length > MAX_NESTING) {
      throw new Impasse({ entry: [edge.name], message: 'its locked versions need each other in a circle that no tree can hold' }, [
        edge.name,
      ]);
    }
    const home = hosts.filter((host) => host.locationOf(pkg.name) === pkg.location);
    for (const host of new Set([...home, ...hosts])) {
      const failure: UnmetPeer | undefined = tree.attempt(() => {
        const copy = lessons.admits(host.locationOf(pkg.name), pkg) ? tree.put(host, pkg, from) : undefined;
        return copy ? this.bindWithPeers(from, edge, copy, host) : unmet;
      });
      if (!failure) return undefined;
      unmet = failure;
    }
    return unmet;
  }
}
