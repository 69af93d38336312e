import type { EntryPath } from '@drivers/core';
import type { Entry } from '@drivers/core/internal';
import { idOf, placeMembers, placeRoot, startsWith, tagOf, type Placed } from '../tree/keys.js';
import { dependencyOf, itemName, type Dependency, type ItemNamer } from './items.js';
import { APPEND, INCLUDE, OPTIONAL } from './parse.js';
import { isSection } from './sections.js';

export interface Setting extends Placed {
  /** An `item` is in the list of a section, or was appended to any list. The last key of its path is its name. */
  readonly role: 'value' | 'item';
  readonly id: string;
  /** What it says, if it is an item of `dependencies`. */
  readonly dependency: Dependency | undefined;
}

/** The substitutions that the entry's container extends. */
export const prefixOf = ({ head }: Entry): string => (head.includes('${') ? /(?:\$\{[^}]*\}\s*)*$/.exec(head)![0].replace(/\s/g, '') : '');

function overrides({ path, entry }: Placed, earlier: Setting): boolean {
  if (!startsWith(earlier.path, path)) return false;
  const { value } = entry;
  if (value.kind === 'map') return earlier.path.length === path.length + (earlier.role === 'item' ? 1 : 0);
  const substitutions = prefixOf(entry) + (value.kind === 'scalar' ? value.text : '');
  return !substitutions.replaceAll('${?', '${').includes(`\${${path.join('.')}}`);
}

/**
 * The values and list items that take effect, in the order of the file: blocks of one name add up,
 * and any other value replaces what came before it.
 */
export function settingsOf(root: Entry | undefined, nameItem: ItemNamer = itemName): Setting[] {
  let settings: Setting[] = [];
  // The ids seen so far, so that only a repeated key costs a search.
  const [used, values] = [new Set<string>(), new Set<string>()];
  const addItem = (list: EntryPath, entry: Entry, parents: readonly Entry[], holdsDependencies: boolean): void => {
    const dependency = holdsDependencies ? dependencyOf(entry.value) : undefined;
    const path = list.concat(dependency?.isBlock === false ? dependency.modules : nameItem(list, entry.value));
    settings.push({ path, entry, parents, role: 'item', id: idOf(path), dependency });
  };
  // `a.b = 1` makes a block of `a`, whatever it was.
  const openBlocks = (path: EntryPath): void => {
    for (let depth = 1; depth < path.length; depth++) {
      const id = idOf(path.slice(0, depth));
      if (values.delete(id))
        settings = settings.filter((earlier) => earlier.id !== id && !(earlier.role === 'item' && idOf(earlier.path.slice(0, -1)) === id));
      used.add(id);
    }
  };
  const visit = (placed: Placed): void => {
    const { path, entry, parents } = placed;
    const { value } = entry;
    const tag = tagOf(entry.key);
    if (tag === INCLUDE || tag === OPTIONAL) return;
    const id = idOf(path);
    if (used.has(id) && tag !== APPEND) settings = settings.filter((earlier) => !overrides(placed, earlier));
    used.add(id);
    if (entry.key.includes('.')) openBlocks(tag === APPEND ? path.slice(0, -1) : path);
    if (tag === APPEND) for (const seen of [used, values]) seen.add(idOf(path.slice(0, -1)));

    if (tag === APPEND) addItem(path.slice(0, -1), entry, parents, isSection(path.slice(0, -1), 'dependencies'));
    else if (value.kind === 'map') placeMembers(placed).forEach(visit);
    else {
      settings.push({ path, entry, parents, role: 'value', id, dependency: undefined });
      values.add(id);
    }
    if (tag === APPEND || value.kind !== 'list' || !isSection(path)) return;
    const [holders, holdsDependencies] = [[...parents, entry], isSection(path, 'dependencies')];
    for (const item of value.body.entries) addItem(path, item, holders, holdsDependencies);
  };
  if (root) visit(placeRoot(root));
  return settings;
}

export interface Managed extends Setting {
  readonly dependency: Dependency;
}

/** The item that decides each module's version, which is the last to name it. By the id of the list's path and the module. */
export function modulesOf(settings: readonly Setting[]): Map<string, Managed> {
  const modules = new Map<string, Managed>();
  for (const setting of settings) {
    const { dependency } = setting;
    if (dependency?.isBlock) for (const module of dependency.modules) modules.set(idOf(setting.path.with(-1, module)), setting as Managed);
    else if (dependency) modules.set(setting.id, setting as Managed);
  }
  return modules;
}
