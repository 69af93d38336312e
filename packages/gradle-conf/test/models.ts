import type { Three } from '@drivers/core';
import { seeded, type Random } from '@drivers/testing';

/** Each name's minor version. A file has a few of these tables. */
export type Table = Map<string, number>;

export interface Model {
  readonly versions: Table;
  readonly modules: Table;
  /** Decides how the file is spelled. */
  style: number;
}

export const SEEDS = Number(process.env.PROPERTY_SEEDS ?? 300);
export const versionOf = (minor: number): string => `1.${minor}`;

/** The same choice for one style and one name, so that an edit leaves the other lines alone. */
export function spell<T>(style: number, name: string, ways: readonly T[]): T {
  return seeded([...name].reduce((hash, character) => hash * 31 + character.charCodeAt(0), style) % 2 ** 31).pick(ways);
}

const NAMES = [...'abcdefgh'];
const copy = (model: Model): Model => ({ ...model, versions: new Map(model.versions), modules: new Map(model.modules) });

function anyModel(random: Random): Model {
  const table = (): Table =>
    new Map(
      random
        .shuffle(NAMES)
        .slice(random.below(7))
        .map((name) => [name, 8]),
    );
  return { versions: table(), modules: table(), style: random.below(1000) };
}

function editsOf(random: Random, names: readonly string[]): (model: Model) => Model {
  const edits = Array.from({ length: 1 + random.below(4) }, () => ({
    table: random.pick(['versions', 'modules'] as const),
    name: random.pick(names),
    minor: random.pick([undefined, 7, 9, 10, 11, 12]),
  }));
  return (model) => {
    const edited = copy(model);
    for (const { table, name, minor } of edits) {
      if (minor === undefined) edited[table].delete(name);
      else edited[table].set(name, minor);
    }
    return edited;
  };
}

/** Two edits that may clash. Now and then a side respells the whole file too. */
export function anyModels(random: Random): Three<Model> {
  const base = anyModel(random);
  const side = (): Model => ({ ...editsOf(random, NAMES)(base), style: random.chance(0.25) ? random.below(1000) : base.style });
  return { base, ours: side(), theirs: side() };
}

export function independentModels(random: Random): Three<Model> & { both: Model } {
  const base = anyModel(random);
  const names = random.shuffle(NAMES);
  const [ours, theirs] = [editsOf(random, names.slice(0, 4)), editsOf(random, names.slice(4))];
  return { base, ours: ours(base), theirs: theirs(base), both: theirs(ours(base)) };
}

export function printAll<Name extends string>(models: Record<Name, Model>, print: (model: Model) => string): Record<Name, string> {
  return Object.fromEntries(Object.entries<Model>(models).map(([name, model]) => [name, print(model)])) as Record<Name, string>;
}

/** What a file says, whatever its syntax. */
export type Said = Record<'versions' | 'modules', Record<string, string>>;

export function saidBy({ versions, modules }: Model): Said {
  const spelled = (table: Table): Record<string, string> => Object.fromEntries([...table].map(([name, minor]) => [name, versionOf(minor)]));
  return { versions: spelled(versions), modules: spelled(modules) };
}

/** The documented rules, applied to the models; `undefined` where they call for a conflict. */
export function expectedOf(models: Three<Model>): Said | undefined {
  const merged = copy(models.base);
  for (const table of ['versions', 'modules'] as const) {
    for (const name of NAMES) {
      const [base, ours, theirs] = [models.base, models.ours, models.theirs].map((model) => model[table].get(name));
      const isClash = ours !== theirs && ours !== base && theirs !== base;
      if (isClash && [ours, theirs].some((minor) => minor! < base!)) return undefined;
      const minor = isClash ? Math.max(ours ?? NaN, theirs ?? NaN) : ours === base ? theirs : ours;
      if (minor) merged[table].set(name, minor);
      else merged[table].delete(name);
    }
  }
  return saidBy(merged);
}
