import type { Edge } from '../graph/entry.js';
import type { Package } from '../graph/lockfile.js';
import { isWithin, meets, resolve } from '../graph/place.js';
import { sidesOf } from './kin.js';
import type { Spot } from './spot.js';

/** An edge whose end is decided. Nothing placed later may change it. */
export interface Binding {
  readonly from: Spot;
  readonly edge: Edge;
  readonly to: Spot | undefined;
  /** It does not need `to`: it is an optional peer, or no side resolved it. */
  readonly loose: boolean;
}

/** Changes the tree in steps that can be taken back, and keeps every bound edge as it is. */
export class Tree {
  readonly bindings: Binding[] = [];
  private readonly bindingsByName = new Map<string, Binding[]>();
  private readonly replaced: { host: Spot; name: string; occupant: Spot | undefined }[] = [];

  /** Takes back all that `change` did if it returns a reason to. */
  attempt<Reason>(change: () => Reason | undefined): Reason | undefined {
    const [bound, replaced] = [this.bindings.length, this.replaced.length];
    const reason = change();
    if (reason === undefined) return undefined;
    for (const { edge } of this.bindings.splice(bound)) this.bindingsByName.get(edge.name)!.pop();
    for (const { host, name, occupant } of this.replaced.splice(replaced).reverse()) {
      if (occupant) host.children.set(name, occupant);
      else host.children.delete(name);
    }
    return reason;
  }

  bind(binding: Binding): void {
    this.bindings.push(binding);
    if (!this.bindingsByName.get(binding.edge.name)?.push(binding)) this.bindingsByName.set(binding.edge.name, [binding]);
  }

  /** Whether it is more than a guess. */
  isTaken(spot: Spot): boolean {
    return spot.live || spot.sealed || (this.bindingsByName.get(spot.name)?.some(({ to, loose }) => to === spot && !loose) ?? false);
  }

  /** Drops the guesses that hide a copy of `pkg` from `from`, and returns that copy. */
  uncover(from: Spot, pkg: Package): Spot | undefined {
    const found = resolve(from, pkg.name);
    if (!found || found.id === pkg.id) return found;
    const copy = this.isTaken(found) ? undefined : found.parent!.parent && this.uncover(found.parent!.parent, pkg);
    if (copy) this.replace(found.parent!, pkg.name, undefined);
    return copy;
  }

  /** Puts `pkg` in the `node_modules` of `host`, unless that would change where a bound edge ends. */
  put(host: Spot, pkg: Package, dependent: Spot): Spot | undefined {
    const occupant = host.children.get(pkg.name);
    if (occupant?.id === pkg.id) return occupant;
    if (occupant && this.isTaken(occupant)) return undefined;
    const spot = host.child(pkg);
    // An optional peer may come to see a package that suits it, but only one that has no other place to go.
    const belongsHere = host === dependent || sidesOf(spot.kin).some(({ location }) => location === spot.location);
    const objects = ({ from, edge, to, loose }: Binding): boolean =>
      isWithin(from, host) &&
      (!to || isWithin(host, to.parent!)) &&
      !(loose && belongsHere && meets(edge.specifier, edge.name, (spot.target ?? spot).entry) !== false);
    if (this.bindingsByName.get(pkg.name)?.some(objects)) return undefined;
    this.replace(host, pkg.name, spot);
    return spot;
  }

  replace(host: Spot, name: string, spot: Spot | undefined): void {
    this.replaced.push({ host, name, occupant: host.children.get(name) });
    if (spot) host.children.set(name, spot);
    else host.children.delete(name);
  }
}
