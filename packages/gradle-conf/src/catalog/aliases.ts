import { meaningOf, type Entry } from '@drivers/core/internal';
import type { Definition, Field } from '../tree/definitions.js';
import { placeMembers, placeOf, placeRoot, type Placed } from '../tree/keys.js';

export const SECTIONS: readonly string[] = ['versions', 'libraries', 'bundles', 'plugins'];

/** The fields that hold a version. A plain version is Gradle's short form of `require`. */
export const VERSION_FIELDS: readonly string[] = ['require', 'strictly', 'prefer'];

/** The entries that spell each alias, by the id of its path. */
export type Aliases = ReadonlyMap<string, readonly Placed[]>;

export function aliasesOf(root: Entry | undefined, sections: readonly string[] = SECTIONS): Aliases {
  const aliases = new Map<string, Placed[]>();
  const collect = (holder: Placed): void => {
    for (const placed of placeMembers(holder)) {
      const { path } = placed;
      if (path.length > 0 && !sections.includes(path[0]!)) continue;
      if (path.length < 2) collect(placed);
      else {
        const id = `${path[0]}\0${path[1]}`;
        if (!aliases.get(id)?.push(placed)) aliases.set(id, [placed]);
      }
    }
  };
  if (root) collect(placeRoot(root));
  return aliases;
}

function leavesOf(placed: Placed): Placed[] {
  return placed.entry.value.kind === 'map' ? placeMembers(placed).flatMap(leavesOf) : [placed];
}

/** The names of the parts of a string with colons, so that every notation has the same fields. */
function partNames(section: string, keys: string): readonly string[] {
  if (keys === 'module') return ['group', 'name'];
  if (keys === '' && section === 'libraries') return ['group', 'name', 'require'];
  if (keys === '' && section === 'plugins') return ['id', 'require'];
  return [keys.replace(/^version(?:\.|$)/, '') || (section === 'bundles' ? 'members' : 'require')];
}

/** What the entries of one alias say. */
export function definitionOf(entries: readonly Placed[]): Definition {
  const fields = new Map<string, Field>();
  for (const { path, entry } of entries.flatMap(leavesOf)) {
    const node = entry.value;
    const names = partNames(path[0]!, path.slice(2).join('.'));
    const parts = node.kind === 'scalar' ? node.value.split(':') : [meaningOf(node)];
    const values = parts.length > names.length ? [...parts.slice(0, names.length - 1), parts.slice(names.length - 1).join(':')] : parts;
    values.forEach((value, index) => fields.set(names[index]!, { path, value, node, isVersion: VERSION_FIELDS.includes(names[index]!) }));
  }
  return { path: entries[0]!.path.slice(0, 2), entries, place: entries.map(placeOf).join('\n'), fields };
}
