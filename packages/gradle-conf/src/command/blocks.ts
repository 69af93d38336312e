import { entryOf, type Entry, type Node } from '@drivers/core/internal';
import type { Managed, Setting } from '../conf/settings.js';
import { applyEdits, requote, stringLike } from '../tree/edit.js';
import { placeMembers, type Placed } from '../tree/keys.js';
import { insert } from './insert.js';

const placeMember = (block: Placed, key: string): Placed | undefined => placeMembers(block).findLast(({ path }) => path.at(-1) === key);

/** One module of a block, as an item of its own. */
export function itemFor(module: string, setting: Managed): Node {
  const { version } = setting.dependency;
  if (setting.entry.value.kind === 'scalar') return setting.entry.value;
  const written = placeMember(setting, 'version')?.entry.value;
  // A substitution has no effect inside quotes.
  if (written?.kind === 'scalar' && written.type === 'other') return { ...written, text: JSON.stringify(`${module}:`) + written.text };
  return stringLike(setting.entry.value, version === undefined ? module : `${module}:${version}`);
}

/** Gives an item the version of `model`. */
export function withVersion(root: Entry, item: Setting, module: string, model: Managed): Entry {
  const target = placeMember(item, 'version') ?? item;
  const version = placeMember(model, 'version')?.entry.value ?? stringLike(target.entry.value, model.dependency.version!);
  const value = target === item ? itemFor(module, model) : version;
  return applyEdits(root, [{ target, value: requote(target.entry.value, value) }]);
}

/** `undefined` if the block has no list of artifacts. */
export function withArtifact(root: Entry, block: Setting, module: string): Entry | undefined {
  const artifacts = placeMember(block, 'artifacts');
  if (artifacts?.entry.value.kind !== 'list') return undefined;
  const name = stringLike(artifacts.entry.value, module.slice(module.indexOf(':') + 1));
  return insert(root, artifacts, entryOf(name), artifacts.entry.value.body.entries.length);
}
