import type { Side } from '@drivers/core';
import { SIDES } from '@drivers/core/internal';
import { fieldOf } from '../../yaml/lines.js';
import { asText, asTexts, sameValue, type Mapping } from '../../yaml/value.js';
import type { Snapshot } from '../entries.js';
import { isLink, suffixParts } from '../keys.js';
import type { Target, Vertex } from './graph.js';
import { settingOf } from './header.js';
import type { Pool } from './pool.js';
import type { Instance } from './resolve.js';
import type { Session } from './session.js';
import { Shapes } from './shapes.js';
import { graphOf } from './side-graph.js';
import { linkInSuffix, suffixWriter } from './suffix.js';

/** A side's snapshot of a package. */
interface Model {
  readonly snapshot: Snapshot;
  readonly vertex: Vertex;
}

function transitivePeersOf({ external, pkg }: Vertex): string[] {
  return external ? [...external.keys()].filter((name) => !pkg.peers.has(name)).sort() : [];
}

/**
 * Derives keys and `transitivePeerDependencies`. What pnpm writes also depends on the order in which it met packages,
 * so wherever the same derivation on a side gives the same result, that side's spelling is kept.
 */
export class Naming {
  private readonly graphs: Record<Side, ReadonlyMap<string, Vertex>>;
  /** The sides that spell keys as the merge does. */
  private readonly sides: readonly Side[];
  private readonly shapes: Shapes;
  private readonly writeSuffix: (parts: readonly string[]) => string;
  private readonly keys = new Map<Vertex, string>();

  constructor(
    private readonly session: Session,
    header: Mapping,
    pool: Pool,
  ) {
    const { ours, theirs } = session.locks;
    const spelling = (own: Mapping): (string | null)[] =>
      ['peersSuffixMaxLength', 'dedupePeers'].map((name) => asText(settingOf(own, name)) ?? null);
    const limit = settingOf(header, 'peersSuffixMaxLength');
    this.graphs = { ours: graphOf('ours', pool), theirs: graphOf('theirs', pool) };
    this.sides = SIDES.filter((side) => sameValue(spelling(session.locks[side].header), spelling(header)));
    this.shapes = new Shapes(ours.major > 6 && settingOf(header, 'dedupePeers') !== true);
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
    const age = ({ snapshot: { key, block } }: Model): number =>
      Number(snapshotBlocks.has(key)) + Number(snapshotBlocks.get(key)?.text === block.text);
    return models.sort((a, b) => age(a) - age(b) || (a.snapshot.block.text < b.snapshot.block.text ? -1 : 1))[0];
  }

  private findKey(instance: Instance): string {
    const { pkg, patch, external, placed } = instance;
    const isFromRegistry = this.session.locks.ours.major === 6 && pkg.id === `${pkg.name}@${pkg.version}`;
    const plain = (isFromRegistry ? '/' : '') + pkg.id + (patch === undefined ? '' : `(patch_hash=${patch})`);
    if (!external && (placed.ours?.key ?? plain) === plain && (placed.theirs?.key ?? plain) === plain) return plain;

    const shape = this.shapes.of(instance);
    const alike = (which: 'placed' | 'all'): Model | undefined =>
      this.newest(this.modelsOf(instance, which).filter(({ vertex }) => this.shapes.of(vertex) === shape));
    const same = alike('placed') ?? alike('all');
    if (same) return same.snapshot.key;
    const model = this.newest(this.modelsOf(instance, 'placed'));
    return (
      plain +
      this.writeSuffix(
        [...(external ?? [])].flatMap(([name, provider]) => (provider === undefined ? [] : this.partFor(instance, name, provider, model))),
      )
    );
  }

  /** How the key of `instance` names one peer. */
  private partFor(instance: Instance, name: string, provider: Target, model: Model | undefined): string[] {
    if (typeof provider === 'string') return [isLink(provider) ? `${name}@${linkInSuffix(provider)}` : provider.replace(/^\//, '')];
    const earlier = model?.vertex.external?.get(name);
    const parts = model ? suffixParts(model.snapshot.key) : [];
    const isHashed = parts.some((part) => /^[a-z\d]+$/.test(part));
    const spelled = typeof earlier === 'object' && !isHashed ? parts.filter((part) => part.startsWith(`${earlier.pkg.name}@`)) : undefined;
    if (spelled?.length === 0) return [];
    if (spelled?.length === 1 && this.shapes.ofPeer(model!.vertex, earlier!) === this.shapes.ofPeer(instance, provider)) return spelled;

    // pnpm mostly leaves out the peers of a peer that is in a cycle, even for a package outside that cycle.
    const isCut = this.shapes.needs(provider, provider) && !spelled?.[0]?.endsWith(')');
    return [isCut || this.shapes.isFlat(instance, provider) ? `${provider.pkg.name}@${provider.pkg.version}` : this.keyOf(provider)];
  }
}
