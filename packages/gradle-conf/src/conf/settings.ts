import type { EntryPath } from '@drivers/core';
import type { Entry } from '@drivers/core/internal';
import { idOf, placeMembers, placeRoot, startsWith, tagOf, type Placed } from '../tree/keys.js';
import { dependencyOf, itemName, type Dependency, type ItemNamer } from './items.js';
import { APPEND, INCLUDE, OPTIONAL } from './parse.js';
import { isSection } from './sections.js';

export interface Setting extends Placed {
  /** An `item` is in the list of a section, or was appended to any list. The last key of its path is its name. */
  readonly role: 'value' | 'item';
}

/** The substitutions that the entry's container extends. */
export const prefixOf = ({ head }: Entry): string => /(?:\$\{[^}]*\}\s*)*$/.exec(head)![0].replace(/\s/g, '');

/**
 * The values and list items that take effect, in the order of the file: blocks of one name add up,
 * and any other value replaces what came before it.
 */
export function settingsOf(root: Entry | undefined, nameItem: ItemNamer = itemName): Setting[] {
  let settings: Setting[] = [];
  const used = new Set<string>();
  const add = (setting: Setting): void => {
    settings.push(setting);
    setting.path.forEach((_, depth) => used.add(idOf(setting.path.slice(0, depth + 1))));
  };
  const forget = (path: EntryPath, isGone: (setting: Setting) => boolean): void => {
    if (used.has(idOf(path))) settings = settings.filter((setting) => !startsWith(setting.path, path) || !isGone(setting));
  };
  const visit = (placed: Placed): void => {
    const { path, entry, parents } = placed;
    const { value } = entry;
    const tag = tagOf(entry.key);
    if (tag === INCLUDE || tag === OPTIONAL) return;
    if (tag === APPEND) return add({ ...placed, role: 'item' });
    if (value.kind === 'map') {
      forget(path, (setting) => setting.path.length === path.length || (setting.role === 'item' && setting.path.length === path.length + 1));
      return placeMembers(placed).forEach(visit);
    }
    const extendsItself = (prefixOf(entry) + (value.kind === 'scalar' ? value.text : '')).replaceAll('${?', '${').includes(`\${${path.join('.')}}`);
    if (!extendsItself) forget(path, () => true);
    add({ ...placed, role: 'value' });
    if (value.kind !== 'list' || !isSection(path)) return;
    const holders = [...parents, entry];
    for (const item of value.body.entries) add({ path: [...path, nameItem(path, item.value)], entry: item, parents: holders, role: 'item' });
  };
  if (root) visit(placeRoot(root));
  return settings;
}

export function dependencyIn({ role, path, entry }: Setting): Dependency | undefined {
  return role === 'item' && isSection(path.slice(0, -1), 'dependencies') ? dependencyOf(entry.value) : undefined;
}

export interface Managed extends Dependency {
  readonly setting: Setting;
}

/** The item that decides each module's version, which is the last to name it. By the id of the list's path and the module. */
export function modulesOf(settings: readonly Setting[]): Map<string, Managed> {
  const modules = new Map<string, Managed>();
  for (const setting of settings) {
    const dependency = dependencyIn(setting);
    for (const module of dependency?.modules ?? []) modules.set(idOf(setting.path.with(-1, module)), { ...dependency!, setting });
  }
  return modules;
}
