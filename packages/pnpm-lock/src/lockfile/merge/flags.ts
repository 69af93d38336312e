import type { Target, Vertex } from '../graph.js';
import type { Project } from './importers.js';

export interface Flags {
  /** Only optional dependencies lead to it. */
  readonly optional: boolean;
  /** Version 6: `undefined` where both production and development need it. */
  readonly dev: boolean | undefined;
}

const [REQUIRED, DEVELOPMENT, PRODUCTION] = [1, 2, 4];

/** The flags of each vertex that a project reaches. The others are orphans. */
export function deriveFlags(projects: readonly Project[], roots: readonly (readonly Target[])[], final: (target: Target) => Target): Map<Vertex, Flags> {
  const needs = new Map<Vertex, number>();
  const queue: Vertex[] = [];
  const need = (target: Target, how: number): void => {
    const vertex = final(target);
    if (typeof vertex === 'string') return;
    const known = needs.get(vertex) ?? 0;
    if ((known | how) === known) return;
    needs.set(vertex, known | how);
    queue.push(vertex);
  };
  projects.forEach(({ dependencies }, project) => {
    dependencies.forEach(({ section }, index) => {
      need(roots[project]![index]!, (section === 'devDependencies' ? DEVELOPMENT : PRODUCTION) | (section === 'optionalDependencies' ? 0 : REQUIRED));
    });
  });
  for (const vertex of queue) {
    const how = needs.get(vertex)!;
    for (const { target, optional } of vertex.arcs) need(target, optional ? how & ~REQUIRED : how);
  }

  const flags = new Map<Vertex, Flags>();
  needs.forEach((how, vertex) => {
    flags.set(vertex, { optional: !(how & REQUIRED), dev: how & DEVELOPMENT && how & PRODUCTION ? undefined : Boolean(how & DEVELOPMENT) });
  });
  return flags;
}
