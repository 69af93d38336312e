import type { Target, Vertex } from './graph.js';
import type { Project } from './importers.js';

const [REQUIRED, DEVELOPMENT, PRODUCTION] = [1, 2, 4];

/** Sets `needs` on each vertex that a project reaches. `final` gives what stands in for a target. */
export function deriveNeeds(projects: readonly Project[], roots: readonly (readonly Target[])[], final: (target: Target) => Target): void {
  const queue: Vertex[] = [];
  const need = (target: Target, how: number): void => {
    if (typeof target === 'string') return;
    const vertex = target.fixed ? target : (final(target) as Vertex);
    if ((vertex.needs | how) === vertex.needs) return;
    vertex.needs |= how;
    queue.push(vertex);
  };
  projects.forEach(({ dependencies }, project) => {
    dependencies.forEach(({ section }, index) => {
      need(
        roots[project]![index]!,
        (section === 'devDependencies' ? DEVELOPMENT : PRODUCTION) | (section === 'optionalDependencies' ? 0 : REQUIRED),
      );
    });
  });
  for (let next = 0; next < queue.length; next++) {
    const { arcs, needs } = queue[next]!;
    for (let index = 0; index < arcs.length; index++) need(arcs[index]!.target, arcs[index]!.optional ? needs & ~REQUIRED : needs);
  }
}

/** Whether only optional dependencies lead to it. */
export function isOptional({ needs }: Vertex): boolean {
  return (needs & REQUIRED) === 0;
}

/** Version 6's `dev` flag, which is left out where both production and development need the package. */
export function devFlag({ needs }: Vertex): boolean | undefined {
  return needs & DEVELOPMENT && needs & PRODUCTION ? undefined : Boolean(needs & DEVELOPMENT);
}
