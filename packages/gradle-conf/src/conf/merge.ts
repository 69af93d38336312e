import type { Draft, EntryPath, MergeContext, Side, Sides, Three } from '@drivers/core';
import { conflict, entryAt, entryOf, mapThree, meaningOf, otherSide, ruleOnVersion, SIDES } from '@drivers/core/internal';
import type { Entry, Node, Ruling, TreeRules } from '@drivers/core/internal';
import type { Definition, Definitions } from '../tree/definitions.js';
import { replaceNodes } from '../tree/edit.js';
import { idOf, placeOf } from '../tree/keys.js';
import { mergeReviewed, type Review } from '../tree/merge-reviewed.js';
import { scalarsOf, valueOf } from '../tree/scalars.js';
import { ruleOnNamedVersion, unlessRenamed, type VersionTable } from '../versions/removal.js';
import { confVersions } from '../versions/schemes.js';
import { unintendedEffects } from './effects.js';
import { dependencyOf, itemNamer } from './items.js';
import { followSections } from './moves.js';
import { parseConf } from './parse.js';
import { danglingIn } from './references.js';
import { holdsVersion, isCollection, isSection, sectionOf } from './sections.js';
import { dependencyIn, modulesOf, settingsOf, type Setting } from './settings.js';

type Settings = Three<readonly Setting[]>;

function definitionOf(setting: Setting): Definition {
  const { path, entry } = setting;
  const node = entry.value;
  const field = { path, node, value: valueOf(node) ?? meaningOf(node), isVersion: node.kind === 'scalar' && holdsVersion(path) };
  // An item goes wherever its list goes.
  return { path, entries: [setting], place: entry.key === '' ? 'in its list' : placeOf(setting), fields: new Map([['value', field]]) };
}

/** Blocks of dependencies are left out: the tree merge goes inside those. */
function definitionsIn(settings: Settings): Definitions[] {
  const byId = mapThree(settings, (own) => new Map(own.filter(({ entry }) => entry.value.kind !== 'map').map((setting) => [idOf(setting.path), definitionOf(setting)])));
  return [...new Set([...byId.ours.keys(), ...byId.theirs.keys()])].map((id) => mapThree(byId, (own) => own.get(id)));
}

function tableOf(settings: readonly Setting[]): VersionTable {
  return new Map(settings.filter(({ role, path }) => role === 'value' && holdsVersion(path)).map(({ path, entry }) => [path.join('.'), valueOf(entry.value)]));
}

/** An item of `dependencies` that one side removed and the other changed. */
function ruleOnRemovedItem(path: EntryPath, values: Three<Node | undefined>, remover: Side, settings: Settings, context: MergeContext): Ruling | undefined {
  const [base, changed] = [values.base!, values[otherSide(remover)]!];
  const [before, after] = [base, changed].map((item) => (item.kind === 'scalar' ? item : entryAt(entryOf(item), ['version'])?.value));
  if (!before || !after) return undefined;
  if (meaningOf(replaceNodes(changed, new Map([[after, before]]))) !== meaningOf(base)) return conflict(`${remover} removed it, ${otherSide(remover)} changed it`);
  const versions = { base: valueOf(before), ours: undefined, theirs: undefined, [otherSide(remover)]: valueOf(after) };
  return unlessRenamed(ruleOnVersion(confVersions, versions, 'dependency', context.options(context.path)), () => {
    const { group, modules, isBlock } = dependencyOf(base)!;
    const [old, left] = [modulesOf(settings.base), modulesOf(settings[remover])];
    const isHeir = (id: string): boolean => modules.some((module) => id === idOf(path.with(-1, module))) || (isBlock && left.get(id)!.group === group && !old.has(id));
    return [...left].find(([id]) => isHeir(id))?.[1].setting.path.at(-1);
  });
}

function ruleOn(path: EntryPath, values: Three<Node | undefined>, settings: Settings, context: MergeContext): Ruling | undefined {
  if (!holdsVersion(path)) return undefined;
  const { name, below } = sectionOf(path)!;
  const isItem = name === 'dependencies' && below[0]!.includes(':');
  const remover = values.base && SIDES.find((side) => !values[side]);
  if (remover && isItem && below.length === 1 && dependencyOf(values.base!)) return ruleOnRemovedItem(path, values, remover, settings, context);
  const versions = scalarsOf(values);
  if (!versions) return undefined;
  const options = context.options(context.path);
  if (isItem || name === 'rewrites') return ruleOnVersion(confVersions, versions, 'other', options);
  return ruleOnNamedVersion(confVersions, versions, () => mapThree(settings, tableOf), options);
}

export function mergeConf(original: Sides<Entry>, context: MergeContext): Draft {
  const items = mapThree(original, (root) => settingsOf(root).filter(dependencyIn).map(({ entry }) => entry.value));
  const nameItem = itemNamer(items.base, [...items.ours, ...items.theirs]);
  const settingsIn = (sides: Sides<Entry>): Settings => mapThree(sides, (root) => settingsOf(root, nameItem));
  const settings = settingsIn(original);
  const roots = followSections(original);
  const definitions = definitionsIn(roots === original ? settings : settingsIn(roots));
  const rules: TreeRules = {
    isCollection,
    ruleOn: (path, values) => ruleOn(path, values, settings, context),
    identify: (path, item) => (isSection(path, 'dependencies') ? nameItem(path, item) : undefined),
  };
  const review: Review = (text, notes) => {
    const merged = settingsOf(parseConf(text), nameItem);
    return [...danglingIn(merged, settings), ...unintendedEffects(merged, settings, notes, context)];
  };
  return mergeReviewed(roots, context, { rules, reconciler: { scheme: confVersions, definitions }, review });
}
