import type { Side } from '@drivers/core';
import { SIDES } from '@drivers/core/internal';
import { fieldOf } from '../../yaml/lines.js';
import { asText, asTexts, sameValue, type Mapping } from '../../yaml/value.js';
import { deriveExternalPeers, Vertex, type Target } from './graph.js';
import { idOf, isLink, patchOf, suffixParts } from '../keys.js';
import type { Snapshot } from '../entries.js';
import { settingOf } from './header.js';
import type { Pool } from './pool.js';
import { numbering, type Instance } from './resolve.js';
import type { Session } from './session.js';
import { linkInSuffix, suffixWriter } from './suffix.js';

/** A side's snapshot of a package. */
interface Model {
  readonly snapshot: Snapshot;
  readonly vertex: Vertex;
}

/** A side's snapshots by key, with their external peers. It shares the fixed part with the merged graph. */
function graphOf(side: Side, pool: Pool): Map<string, Vertex> {
  const vertices = new Map<string, Vertex>();
  const members = [...pool.members.values()];
  for (const { pkg, snapshots } of members) snapshots[side].forEach(({ key }) => vertices.set(key, new Vertex(pkg, patchOf(key))));
  const outside = (key: string): Target => (pool.members.has(idOf(key)) ? key : (pool.get(idOf(key)) ?? key));
  for (const { key: own, edges } of members.flatMap(({ snapshots }) => snapshots[side])) {
    const vertex = vertices.get(own)!;
    edges.forEach(({ name, optional, key }) => vertex.connect(name, optional, vertices.get(key) ?? outside(key)));
  }
  deriveExternalPeers(vertices.values());
  return vertices;
}

function transitivePeersOf({ external, pkg }: Vertex): string[] {
  return external ? [...external.keys()].filter((name) => !pkg.peers.has(name)).sort() : [];
}

function providersOf({ external }: Vertex): Target[] {
  return external ? [...external.values()].filter((provider) => provider !== undefined) : [];
}

/**
 * Derives keys and `transitivePeerDependencies`. What pnpm writes also depends on the order in which it met packages,
 * so wherever the same derivation on a side gives the same result, that side's spelling is kept.
 */
export class Naming {
  private readonly graphs: Record<Side, ReadonlyMap<string, Vertex>>;
  /** The sides that spell keys as the merge does. */
  private readonly sides: readonly Side[];
  /** Whether a peer's own peers are spelled out in a key. */
  private readonly nests: boolean;
  private readonly writeSuffix: (parts: readonly string[]) => string;
  private readonly numberOf = numbering();
  private readonly shapes = new Map<Vertex, number>();
  private readonly cyclic = new Map<Vertex, boolean>();
  private readonly keys = new Map<Vertex, string>();

  constructor(private readonly session: Session, header: Mapping, pool: Pool) {
    const { ours, theirs } = session.locks;
    const spelling = (own: Mapping): (string | null)[] => ['peersSuffixMaxLength', 'dedupePeers'].map((name) => asText(settingOf(own, name)) ?? null);
    const limit = settingOf(header, 'peersSuffixMaxLength');
    this.graphs = { ours: graphOf('ours', pool), theirs: graphOf('theirs', pool) };
    this.sides = SIDES.filter((side) => sameValue(spelling(session.locks[side].header), spelling(header)));
    this.nests = ours.major > 6 && settingOf(header, 'dedupePeers') !== true;
    this.writeSuffix = suffixWriter([ours, theirs], typeof limit === 'number' ? limit : undefined);
  }

  keyOf(target: Target): string {
    if (typeof target === 'string') return target;
    if (target.fixed) return target.fixed.key;
    let key = this.keys.get(target);
    if (key === undefined) this.keys.set(target, (key = this.findKey(target as Instance)));
    return key;
  }

  transitivePeersOf(instance: Instance): string[] {
    const derived = transitivePeersOf(instance);
    const alike = this.modelsOf(instance, 'placed').filter(({ vertex }) => sameValue(transitivePeersOf(vertex), derived));
    const model = this.newest(alike.filter(({ snapshot }) => snapshot.key === this.keyOf(instance))) ?? this.newest(alike);
    return model ? asTexts(fieldOf(model.snapshot.block, 'transitivePeerDependencies')) : derived;
  }

  private modelsOf({ pkg, placed }: Instance, which: 'placed' | 'all'): Model[] {
    const models: Model[] = [];
    for (const side of this.sides) {
      for (const snapshot of (which === 'all' ? this.session.locks[side].instancesOf(pkg.id) : placed[side] && [placed[side]]) ?? []) {
        const vertex = this.graphs[side].get(snapshot.key);
        if (vertex) models.push({ snapshot, vertex });
      }
    }
    return models;
  }

  /** A side's change beats the base's text. Otherwise the text decides, so that the order of the sides does not. */
  private newest(models: Model[]): Model | undefined {
    if (models.length < 2 || (models.length === 2 && models[0]!.snapshot === models[1]!.snapshot)) return models[0];
    const { snapshotBlocks } = this.session.locks.base;
    const age = ({ snapshot: { key, block } }: Model): number => Number(snapshotBlocks.has(key)) + Number(snapshotBlocks.get(key)?.text === block.text);
    return models.sort((a, b) => age(a) - age(b) || (a.snapshot.block.text < b.snapshot.block.text ? -1 : 1))[0];
  }

  private findKey(instance: Instance): string {
    const { pkg, patch, external, placed } = instance;
    const isFromRegistry = this.session.locks.ours.major === 6 && pkg.id === `${pkg.name}@${pkg.version}`;
    const plain = (isFromRegistry ? '/' : '') + pkg.id + (patch === undefined ? '' : `(patch_hash=${patch})`);
    if (!external && (placed.ours?.key ?? plain) === plain && (placed.theirs?.key ?? plain) === plain) return plain;

    const shape = this.shapeOf(instance);
    const alike = (which: 'placed' | 'all'): Model | undefined => this.newest(this.modelsOf(instance, which).filter(({ vertex }) => this.shapeOf(vertex) === shape));
    const same = alike('placed') ?? alike('all');
    if (same) return same.snapshot.key;
    const model = this.newest(this.modelsOf(instance, 'placed'));
    return plain + this.writeSuffix([...(external ?? [])].flatMap(([name, provider]) => (provider === undefined ? [] : this.partFor(name, provider, model))));
  }

  /** How a key names one peer. */
  private partFor(name: string, provider: Target, model: Model | undefined): string[] {
    if (typeof provider === 'string') return [isLink(provider) ? `${name}@${linkInSuffix(provider)}` : provider.replace(/^\//, '')];
    const earlier = model?.vertex.external?.get(name);
    const parts = model ? suffixParts(model.snapshot.key) : [];
    if (typeof earlier === 'object' && !parts.some((part) => /^[a-z\d]+$/.test(part))) {
      const spelled = parts.filter((part) => part.startsWith(`${earlier.pkg.name}@`));
      if (spelled.length === 0 || (spelled.length === 1 && this.partShape(earlier) === this.partShape(provider))) return spelled;
    }
    return [this.isFlat(provider) ? `${provider.pkg.name}@${provider.pkg.version}` : this.keyOf(provider)];
  }

  /** Peers that need each other cannot be spelled out inside each other. */
  private isFlat(vertex: Vertex): boolean {
    if (!this.nests || !vertex.external) return !this.nests;
    let cyclic = this.cyclic.get(vertex);
    if (cyclic === undefined) {
      const reached = new Set(providersOf(vertex));
      for (const provider of reached) if (typeof provider !== 'string') for (const next of providersOf(provider)) reached.add(next);
      this.cyclic.set(vertex, (cyclic = reached.has(vertex)));
    }
    return cyclic;
  }

  private partShape(provider: Target): number {
    if (typeof provider === 'string') return this.numberOf(provider);
    return this.isFlat(provider) ? this.numberOf(provider.pkg.id) : this.shapeOf(provider);
  }

  /** Equal for two vertices, of any graphs, exactly when the keys derived for them are. */
  private shapeOf(vertex: Vertex): number {
    let shape = this.shapes.get(vertex);
    if (shape === undefined) {
      const parts = providersOf(vertex).map((provider) => this.partShape(provider));
      this.shapes.set(vertex, (shape = this.numberOf(`${vertex.pkg.id} ${vertex.patch ?? ''} ${parts.sort().join()}`)));
    }
    return shape;
  }
}
