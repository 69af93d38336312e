import type { Random } from '@drivers/testing';
import { lockfile, type Sketch } from './sketch.js';

/** A model of a project: the major that it asks for of each package, and the minor at which each `name@major` is locked. */
export interface Model {
  readonly direct: Readonly<Record<string, number>>;
  readonly minors: Readonly<Record<string, number>>;
}

/** What each `name@major` depends on, by major. */
export type Catalogue = Readonly<Record<string, Readonly<Record<string, number>>>>;

export const NAMES = ['a', 'b', '@s/c', 'd-e', 'd_e', 'f', 'g', 'h'];

export function randomCatalogue(random: Random): Catalogue {
  const needsOf = (index: number) =>
    Object.fromEntries(
      NAMES.slice(index + 1)
        .filter(() => random.chance(0.3))
        .map((name) => [name, 1 + random.below(2)]),
    );
  return Object.fromEntries(NAMES.flatMap((name, index) => [1, 2].map((major) => [`${name}@${major}`, needsOf(index)])));
}

const rangesOf = (majors: Record<string, number>) =>
  Object.keys(majors).length > 0
    ? { dependencies: Object.fromEntries(Object.entries(majors).map(([name, major]) => [name, `^${major}.0.0`])) }
    : {};

/** Lays a model out in the simplest way that works: at the top if that is free, else under the dependent. */
export function install(catalogue: Catalogue, { direct, minors }: Model): string {
  interface Folder {
    key: string;
    needs: Record<string, number>;
    holds: Map<string, number>;
    parent?: Folder;
  }
  const root: Folder = { key: '', needs: direct, holds: new Map() };
  const sketch: Sketch = { '': rangesOf(direct) };
  const queue = [root];
  for (const folder of queue) {
    for (const [name, major] of Object.entries(folder.needs).sort()) {
      let seenAt: Folder | undefined = folder;
      while (seenAt && !seenAt.holds.has(name)) seenAt = seenAt.parent;
      if (seenAt?.holds.get(name) === major) continue;
      const host = seenAt ? folder : root;
      const needs = catalogue[`${name}@${major}`]!;
      const key = `${host.key}${host.key && '>'}${name}@${major}.${minors[`${name}@${major}`] ?? 0}.0`;
      host.holds.set(name, major);
      sketch[key] = rangesOf(needs);
      queue.push({ key, needs, holds: new Map(), parent: host });
    }
  }
  return lockfile(sketch);
}

/** Every edge that the root reaches, with the version at each end. Throws on one that dangles, and on an orphan. */
export function readGraph(text: string): string[] {
  const { packages } = JSON.parse(text) as { packages: Record<string, { version?: string; dependencies?: object }> };
  const edges = new Set<string>();
  const reached = new Set(['']);
  for (const location of reached) {
    for (const name of Object.keys(packages[location]!.dependencies ?? {})) {
      const folders = location.split('/');
      const candidates = folders.map((_, up) => folders.slice(0, folders.length - up).join('/') + `/node_modules/${name}`);
      const found = [...candidates, `node_modules/${name}`].find((candidate) => candidate in packages);
      if (!found) throw new Error(`${location} cannot find ${name}`);
      reached.add(found);
      edges.add(`${location.split('node_modules/').at(-1)}@${packages[location]!.version} > ${name}@${packages[found]!.version}`);
    }
  }
  if (reached.size < Object.keys(packages).length) throw new Error('there is an orphan');
  return [...edges].sort();
}
