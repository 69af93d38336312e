import type { EntryPath, Note } from '@drivers/core';
import { meaningOf, printEntry, ruleOnVersion, type Entry } from '@drivers/core/internal';
import { itemName } from '../conf/items.js';
import { APPEND, INCLUDE, OPTIONAL, parseConf } from '../conf/parse.js';
import { holdsVersion, isSection } from '../conf/sections.js';
import { modulesOf, prefixOf, settingsOf, type Managed, type Setting } from '../conf/settings.js';
import { applyEdits, requote } from '../tree/edit.js';
import { descendantsOf, idOf, keyOf, placeMembers, placeRoot, startsWith, tagOf, type Placed } from '../tree/keys.js';
import { valueOf } from '../tree/scalars.js';
import { confVersions } from '../versions/schemes.js';
import { adopt } from './adopt.js';
import { itemFor, withArtifact, withVersion } from './blocks.js';
import { insert, spellKeys } from './insert.js';

/** The current branch's file, as it takes in the other's entries one by one. */
class Union {
  readonly notes: Note[] = [];
  root!: Entry;
  private settings!: Setting[];
  private readonly original: readonly Placed[];

  constructor(text: string) {
    this.read(text);
    this.original = descendantsOf(placeRoot(this.root));
  }

  private read(text: string): void {
    this.root = parseConf(text);
    this.settings = settingsOf(this.root);
  }

  private update(path: EntryPath, root: Entry | undefined): void {
    if (root) this.read(printEntry(root));
    else this.notes.push({ entry: path, message: 'left out, since the current branch has another kind of value there' });
  }

  /** Says which of two differing versions stays, and why. */
  private isRaised(path: EntryPath, ours: string, theirs: string): boolean {
    const ruling = ruleOnVersion(confVersions, { base: undefined, ours, theirs }, 'dependency', {});
    const message =
      ruling.kind === 'choice' ? ruling.reason : `kept ${ours} of the current branch, which cannot be ranked against ${theirs}`;
    this.notes.push({ entry: path, message });
    return ruling.kind === 'choice' && ruling.side === 'theirs';
  }

  takeValue(guest: Setting): void {
    const { path, entry } = guest;
    const own = this.settings.findLast((setting) => startsWith(setting.path, path));
    if (!own) return this.update(path, adopt(this.root, guest));
    if (!this.original.some((placed) => startsWith(placed.path, path))) {
      // The key is the other branch's alone. It came with its block, or this value builds on an earlier one.
      const isThere = this.settings.some((setting) => setting.id === guest.id && meaningOf(setting.entry.value) === meaningOf(entry.value));
      return isThere ? undefined : this.update(path, adopt(this.root, guest));
    }
    if (prefixOf(entry) && !this.settings.some((setting) => setting.id === guest.id && prefixOf(setting.entry) === prefixOf(entry))) {
      this.notes.push({ entry: path, message: `left out ${prefixOf(entry)}, which the compared branch adds to it` });
    }
    if ((entry.value.kind === 'list' && isSection(path)) || meaningOf(own.entry.value) === meaningOf(entry.value)) return;
    const [ours, theirs] = [valueOf(own.entry.value), valueOf(entry.value)];
    if (ours === undefined || theirs === undefined || own.path.length > path.length || !holdsVersion(path)) {
      this.notes.push({ entry: path, message: 'kept the value of the current branch' });
    } else if (this.isRaised(path, ours, theirs))
      this.update(path, applyEdits(this.root, [{ target: own, value: requote(own.entry.value, entry.value) }]));
  }

  /** Puts an item last, where it overrides the others: in the list, or with `+=` if the file goes on that way. */
  private append(guest: Setting, entry: Entry): void {
    const path = guest.path.slice(0, -1);
    const last = this.settings.findLast((setting) => startsWith(setting.path, path) && setting.entry.key !== '');
    if (last?.role === 'value' && last.entry.value.kind === 'list' && last.path.length === path.length) {
      return this.update(path, insert(this.root, last, { ...entry, head: '' }, last.entry.value.body.entries.length));
    }
    if (last?.role === 'value' && last.path.length > path.length) return this.update(guest.path, undefined);
    const appended = { ...entry, key: keyOf(guest.path, APPEND), head: `${spellKeys(path)} += ` };
    this.update(
      guest.path,
      adopt(this.root, { path: guest.path, entry: appended, parents: last ? guest.parents.slice(0, 1) : guest.parents }),
    );
  }

  takeItem(guest: Setting): void {
    const list = guest.path.slice(0, -1);
    const holdsIt = ({ path, entry: { value } }: Setting): boolean =>
      idOf(path) === idOf(guest.path) ||
      (idOf(path) === idOf(list) &&
        value.kind === 'list' &&
        value.body.entries.some((item) => itemName(list, item.value) === guest.path.at(-1)));
    if (!this.settings.some(holdsIt)) this.append(guest, guest.entry);
  }

  /** `modules` are those of the item that no later item of its file overrides. */
  takeDependency(guest: Managed, modules: readonly string[]): void {
    const { version } = guest.dependency;
    const pathOf = (module: string): EntryPath => guest.path.with(-1, module);
    const ownerOf = (module: string): Managed | undefined => modulesOf(this.settings).get(idOf(pathOf(module)));
    if (modules.length === guest.dependency.modules.length && !modules.some(ownerOf)) return this.append(guest, guest.entry);
    for (const module of modules.toSorted((a, b) => Number(!ownerOf(a)) - Number(!ownerOf(b)))) {
      const own = ownerOf(module);
      if (
        own &&
        (own.dependency.version === version ||
          !this.isRaised(pathOf(module), own.dependency.version ?? 'no version', version ?? 'no version'))
      )
        continue;
      // A block is raised only if the other branch raised all its modules, and joined only if it has the same version.
      const block = own
        ? undefined
        : modules.map(ownerOf).find((other) => other?.dependency.isBlock && other.dependency.version === version);
      let edited = block && withArtifact(this.root, block, module);
      if (own?.dependency.modules.every((name) => modules.includes(name))) edited = withVersion(this.root, own, module, guest);
      if (edited) this.update(pathOf(module), edited);
      else this.append(guest, { ...guest.entry, value: itemFor(module, guest) });
    }
  }

  /** Includes, `${?optional}` values and empty blocks, which set nothing by themselves. */
  takeExtra(guest: Placed): void {
    const has = (entries: readonly Placed[], tag?: string): boolean =>
      entries.some(({ path, entry }) => startsWith(path, guest.path) && (!tag || tagOf(entry.key) === tag));
    if (!has(this.original) && !has(descendantsOf(placeRoot(this.root)), tagOf(guest.entry.key)))
      this.update(guest.path, adopt(this.root, guest));
  }
}

function isExtra(placed: Placed): boolean {
  const { key, value } = placed.entry;
  return (
    tagOf(key) === INCLUDE ||
    tagOf(key) === OPTIONAL ||
    (value.kind === 'map' && tagOf(key) !== APPEND && placeMembers(placed).length === 0)
  );
}

/** Merges two files that have no base: every key of either stays, the higher version wins, and the rest is `current`'s. */
export function unite(current: string, compared: string): { text: string; notes: readonly Note[] } {
  const union = new Union(current);
  const guestRoot = parseConf(compared);
  const guests = settingsOf(guestRoot);
  const deciding = modulesOf(guests);
  for (const guest of guests) {
    const { dependency } = guest;
    if (dependency) {
      const modules = dependency.modules.filter((module) => deciding.get(idOf(guest.path.with(-1, module))) === guest);
      if (modules.length > 0) union.takeDependency({ ...guest, dependency }, modules);
    } else if (guest.role === 'item') union.takeItem(guest);
    else union.takeValue(guest);
  }
  for (const extra of descendantsOf(placeRoot(guestRoot)).slice(1).filter(isExtra)) union.takeExtra(extra);
  return { text: printEntry(union.root), notes: union.notes };
}
