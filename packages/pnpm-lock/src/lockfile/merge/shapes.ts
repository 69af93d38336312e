import type { Target, Vertex } from './graph.js';

/** Numbers texts, so that a nested description stays short. */
export function numbering(): (text: string) => number {
  const numbers = new Map<string, number>();
  return (text) => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
}

function providersOf({ external }: Vertex): Target[] {
  const providers: Target[] = [];
  external?.forEach((provider) => provider !== undefined && providers.push(provider));
  return providers;
}

/** A shape is a number that is equal for two vertices, of any graphs, exactly when they are one package with the same peers. */
export class Shapes {
  private readonly numberOf = numbering();
  private readonly shapes = new Map<Vertex, number>();
  private readonly needed = new Map<Vertex, ReadonlySet<Target>>();

  /** @param nests Whether a peer's own peers are spelled out in a key. */
  constructor(private readonly nests: boolean) {}

  of(vertex: Vertex): number {
    let shape = this.shapes.get(vertex);
    if (shape === undefined) {
      const parts = providersOf(vertex).map((provider) => this.ofPeer(vertex, provider));
      this.shapes.set(vertex, (shape = this.numberOf(`${vertex.pkg.id} ${vertex.patch ?? ''} ${parts.sort().join()}`)));
    }
    return shape;
  }

  ofPeer(dependent: Vertex, provider: Target): number {
    if (typeof provider === 'string') return this.numberOf(provider);
    return this.isFlat(dependent, provider) ? this.numberOf(provider.pkg.id) : this.of(provider);
  }

  /** Peers that need each other cannot be spelled out inside each other. */
  isFlat(dependent: Vertex, provider: Vertex): boolean {
    return !this.nests || this.needs(provider, dependent);
  }

  /** Whether `peer` is among the peers of `vertex`, or among theirs. */
  needs(vertex: Vertex, peer: Vertex): boolean {
    if (!vertex.external) return false;
    if (!this.needed.has(vertex)) {
      const reached = new Set(providersOf(vertex));
      reached.forEach((provider) => typeof provider !== 'string' && providersOf(provider).forEach((next) => reached.add(next)));
      this.needed.set(vertex, reached);
    }
    return this.needed.get(vertex)!.has(peer);
  }
}
