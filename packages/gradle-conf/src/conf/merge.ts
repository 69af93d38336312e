import { sideToTake, type Draft, type EntryPath, type MergeContext, type Side, type Sides, type Three } from '@drivers/core';
import { conflict, mapThree, meaningOf, otherSide, ruleOnVersion, SIDES } from '@drivers/core/internal';
import type { Entry, Node, Ruling, TreeRules } from '@drivers/core/internal';
import type { Definition, Definitions } from '../tree/definitions.js';
import { replaceNodes } from '../tree/edit.js';
import { idOf, placeOf } from '../tree/keys.js';
import { mergeReviewed, type Review } from '../tree/merge-reviewed.js';
import { scalarsOf, valueOf } from '../tree/scalars.js';
import { ruleOnNamedVersion, unlessRenamed, type VersionTable } from '../versions/removal.js';
import { confVersions } from '../versions/schemes.js';
import { unintendedEffects } from './effects.js';
import { dependencyOf, itemNamer, memberOf } from './items.js';
import { followSections } from './moves.js';
import { parseConf } from './parse.js';
import { danglingIn } from './references.js';
import { holdsVersion, isCollection, isSection, sectionOf, sectionsOf } from './sections.js';
import { modulesOf, settingsOf, type Setting } from './settings.js';

type Settings = Three<readonly Setting[]>;

function definitionOf(setting: Setting): Definition {
  const { path, entry } = setting;
  const node = entry.value;
  const field = { path, node, value: valueOf(node) ?? meaningOf(node), isVersion: node.kind === 'scalar' && holdsVersion(path) };
  // An item goes wherever its list goes.
  return { path, entries: [setting], place: entry.key === '' ? 'in its list' : placeOf(setting), fields: new Map([['value', field]]) };
}

/** A quick test that spares a closer look at most settings. */
function looksSame(a: Setting | undefined, b: Setting | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.entry.value.text === b.entry.value.text &&
    a.entry.key === b.entry.key &&
    a.parents.every(({ key }, depth) => key === b.parents[depth]?.key)
  );
}

/** Those that both sides may have touched. Blocks of dependencies are left out: the tree merge goes inside those. */
function definitionsIn(settings: Settings): Definitions[] {
  const { base, ours, theirs } = mapThree(settings, (own) => {
    const byId = new Map<string, Setting>();
    for (const setting of own) if (setting.entry.value.kind !== 'map') byId.set(setting.id, setting);
    return byId;
  });
  return [...new Set([...ours.keys(), ...theirs.keys()])]
    .map((id) => ({ base: base.get(id), ours: ours.get(id), theirs: theirs.get(id) }))
    .filter((three) => !sideToTake(three, looksSame))
    .map((three) => mapThree(three, (setting) => setting && definitionOf(setting)));
}

function blocksIn(root: Entry | undefined): Node[] {
  const lists = root ? sectionsOf(root).filter(({ path }) => isSection(path, 'dependencies')) : [];
  return lists.flatMap(({ entry: { value } }) =>
    value.kind === 'list' ? value.body.entries.map((item) => item.value).filter(({ kind }) => kind === 'map') : [],
  );
}

function tableOf(settings: readonly Setting[]): VersionTable {
  return new Map(
    settings
      .filter(({ role, path }) => role === 'value' && holdsVersion(path))
      .map(({ path, entry }) => [path.join('.'), valueOf(entry.value)]),
  );
}

/** An item of `dependencies` that one side removed and the other changed. */
function ruleOnRemovedItem(
  path: EntryPath,
  values: Three<Node | undefined>,
  remover: Side,
  settings: Settings,
  context: MergeContext,
): Ruling | undefined {
  const [base, changed] = [values.base!, values[otherSide(remover)]!];
  const [before, after] = [base, changed].map((item) => (item.kind === 'scalar' ? item : memberOf(item, 'version')));
  if (!before || !after) return undefined;
  if (meaningOf(replaceNodes(changed, new Map([[after, before]]))) !== meaningOf(base))
    return conflict(`${remover} removed it, ${otherSide(remover)} changed it`);
  const versions = { base: valueOf(before), ours: undefined, theirs: undefined, [otherSide(remover)]: valueOf(after) };
  return unlessRenamed(ruleOnVersion(confVersions, versions, 'dependency', context.options(context.path)), () => {
    const { group, modules, isBlock } = dependencyOf(base)!;
    const [old, left] = [modulesOf(settings.base), modulesOf(settings[remover])];
    const isHeir = (id: string): boolean =>
      modules.some((module) => id === idOf(path.with(-1, module))) || (isBlock && left.get(id)!.dependency.group === group && !old.has(id));
    return [...left].find(([id]) => isHeir(id))?.[1].path.at(-1);
  });
}

function ruleOn(path: EntryPath, values: Three<Node | undefined>, settings: Settings, context: MergeContext): Ruling | undefined {
  if (!holdsVersion(path)) return undefined;
  const { name, below } = sectionOf(path)!;
  const isItem = name === 'dependencies' && below[0]!.includes(':');
  const remover = values.base && SIDES.find((side) => !values[side]);
  if (remover && isItem && below.length === 1 && dependencyOf(values.base!))
    return ruleOnRemovedItem(path, values, remover, settings, context);
  const versions = scalarsOf(values);
  if (!versions) return undefined;
  const options = context.options(context.path);
  if (isItem || name === 'rewrites') return ruleOnVersion(confVersions, versions, 'other', options);
  return ruleOnNamedVersion(confVersions, versions, () => mapThree(settings, tableOf), options);
}

export function mergeConf(original: Sides<Entry>, context: MergeContext): Draft {
  const blocks = mapThree(original, blocksIn);
  const nameItem = itemNamer(blocks.base, [...blocks.ours, ...blocks.theirs]);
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
