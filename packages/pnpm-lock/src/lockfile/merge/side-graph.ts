import type { Side } from '@drivers/core';
import { idOf, patchOf } from '../keys.js';
import { deriveExternalPeers, Vertex, type Target } from './graph.js';
import type { Pool } from './pool.js';

/** A side's snapshots by key, with their external peers. It shares the fixed part with the merged graph. */
export function graphOf(side: Side, pool: Pool): Map<string, Vertex> {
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
