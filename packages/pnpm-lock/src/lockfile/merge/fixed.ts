import { sideToTake, type Three } from '@drivers/core';
import type { Block } from '../../yaml/sheet.js';
import { asMapping, type Mapping } from '../../yaml/value.js';
import type { Package, Snapshot } from '../entries.js';
import { splitName } from '../keys.js';
import { Vertex, type Arc } from './graph.js';
import type { Overrides } from './overrides.js';
import type { Session } from './session.js';

/** Beyond this, a chain of dependencies is left to the general walk, which does not recurse. */
const MAX_DEPTH = 200;

/** The version that stands, if at most one side changed the block. */
function uncontested(blocks: Three<Block | undefined>): Block | undefined {
  const side = sideToTake(blocks, (a, b) => a?.text === b?.text);
  return side && blocks[side];
}

/**
 * Most of a lockfile has no peers at or below it, no patch and no clash. This finds that part, so that it is spared
 * the general walk. The returned function takes a snapshot's key; its vertices lead only to others of their kind.
 */
export function fixedPart({ locks }: Session, header: Mapping, overrides: Overrides): (key: string) => Vertex | undefined {
  const { base, ours, theirs } = locks;
  const patched = new Set([...asMapping(header.get('patchedDependencies')).keys()].map((key) => splitName(key).name));
  const found = new Map<string, Vertex | null>();

  function snapshotOf(key: string): Snapshot | undefined {
    const one = ours.snapshotBlocks.get(key);
    const other = theirs.snapshotBlocks.get(key);
    const block =
      one === other || !one || !other ? (one ?? other) : uncontested({ base: base.snapshotBlocks.get(key), ours: one, theirs: other });
    if (!block || block.text.includes('transitivePeerDependencies')) return undefined;
    return one !== other && `${one?.text}${other?.text}`.includes('transitivePeerDependencies') ? undefined : ours.read(block);
  }

  function packageOf(snapshot: Snapshot): Package | undefined {
    const { id } = snapshot;
    if (ours.suffixedKeys.has(id) || theirs.suffixedKeys.has(id)) return undefined;
    const one = ours.packageOf(snapshot);
    const other = theirs.packageOf(snapshot);
    let pkg = one ?? other;
    if (one && other && one !== other) {
      const block = uncontested({ base: base.packageBlocks.get(id), ours: one.block, theirs: other.block });
      pkg = [one, other].find((own) => own.block === block);
    }
    return pkg?.peers.size === 0 && !patched.has(pkg.name) ? pkg : undefined;
  }

  function find(key: string, depth: number): Vertex | undefined {
    const known = found.get(key);
    if (known !== undefined) return known ?? undefined;
    // Also what a cycle finds, which leaves the cycle to the general walk.
    found.set(key, null);
    const snapshot = depth < MAX_DEPTH ? snapshotOf(key) : undefined;
    const pkg = snapshot && packageOf(snapshot);
    if (!pkg) return undefined;
    const { edges } = snapshot;
    const arcs: Arc[] = [];
    for (let index = 0; index < edges.length; index++) {
      const edge = edges[index]!;
      const target = found.get(edge.key) ?? find(edge.key, depth + 1);
      if (!target || (overrides.changed && overrides.concern(edge.name))) return undefined;
      arcs.push({ name: edge.name, optional: edge.optional, target });
    }
    const vertex = new Vertex(pkg, undefined, snapshot);
    vertex.arcs = arcs;
    found.set(key, vertex);
    return vertex;
  }

  return (key) => find(key, 0);
}
