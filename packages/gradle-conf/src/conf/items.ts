import type { EntryPath } from '@drivers/core';
import { meaningOf, membersOf, type Node } from '@drivers/core/internal';
import { valueOf } from '../tree/scalars.js';
import { isSection } from './sections.js';

/** An item of `dependencies`: `"group:name:version"`, or a block `{ group, version, artifacts }`. */
export interface Dependency {
  readonly group: string;
  /** Each as `group:name`. */
  readonly modules: readonly string[];
  readonly version: string | undefined;
  readonly isBlock: boolean;
}

export const memberOf = (block: Node, name: string): Node | undefined => membersOf(block).findLast(({ key }) => key === name)?.value;

export function dependencyOf(item: Node): Dependency | undefined {
  if (item.kind === 'scalar') {
    const parts = /^(([^:]+):[^:]+)(?::(.*))?$/s.exec(item.value);
    return parts ? { group: parts[2]!, modules: [parts[1]!], version: parts[3], isBlock: false } : undefined;
  }
  const [group, version, artifacts] = ['group', 'version', 'artifacts'].map((key) => memberOf(item, key));
  if (group?.kind !== 'scalar') return undefined;
  const names = artifacts?.kind === 'list' ? artifacts.body.entries.map(({ value }) => value) : [artifacts];
  const modules = names.flatMap((name) => (name ? `${group.value}:${valueOf(name) ?? meaningOf(name)}` : []));
  return { group: group.value, modules, version: valueOf(version), isBlock: true };
}

export type ItemNamer = (list: EntryPath, item: Node) => string;

/** What an item is known by: a dependency by its group and name, anything else by all it says. */
export function itemName(list: EntryPath, item: Node): string {
  const dependency = isSection(list, 'dependencies') ? dependencyOf(item) : undefined;
  if (!dependency) return valueOf(item) ?? meaningOf(item);
  return dependency.isBlock ? `${dependency.group}:*` : dependency.modules[0]!;
}

/**
 * Like `itemName`, but tells the blocks of one group apart. Each of the base's is one of its own, and any other
 * takes the name of the block that it shares the most modules with.
 */
export function itemNamer(inBase: readonly Node[], inSides: readonly Node[]): ItemNamer {
  const named = new Map<string, Dependency>();
  const closest = ({ group, modules }: Dependency): string | undefined => {
    const shared = [...named]
      .filter(([, block]) => block.group === group)
      .map(([name, block]) => ({ name, count: block.modules.filter((module) => modules.includes(module)).length }));
    return shared.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count)[0]?.name;
  };
  const blocksOf = (items: readonly Node[]): Dependency[] => items.flatMap((item) => dependencyOf(item) ?? []);
  const add = (block: Dependency): void =>
    void named.set(named.has(`${block.group}:*`) ? `${block.modules[0]},*` : `${block.group}:*`, block);
  blocksOf(inBase).forEach(add);
  // Sorted, so that swapping the sides gives the same names.
  for (const block of blocksOf(inSides.toSorted((a, b) => (a.text < b.text ? -1 : 1)))) if (!closest(block)) add(block);

  return (list, item) => {
    const block = item.kind === 'map' ? dependencyOf(item) : undefined;
    return (block && closest(block)) ?? itemName(list, item);
  };
}
