import { sideToTake, type EntryPath, type MergeContext, type Note, type Three } from '@drivers/core';
import { choice, mapThree, meaningOf, preferredSide, ruleOnVersion, SIDES } from '@drivers/core/internal';
import { idOf, startsWith } from '../tree/keys.js';
import type { Notes, Objection } from '../tree/merge-reviewed.js';
import { valueOf } from '../tree/scalars.js';
import { confVersions } from '../versions/schemes.js';
import { isSection } from './sections.js';
import { modulesOf, prefixOf, type Setting } from './settings.js';

/** One thing that the build gets from the file. */
interface Effect {
  /** Of the entry that has this effect. */
  readonly path: EntryPath;
  readonly value: string;
  readonly source: 'value' | 'list' | 'module' | 'block';
}

function effectsOf(settings: readonly Setting[]): Map<string, Effect> {
  const effects = new Map<string, Effect>();
  for (const { id, path, entry, dependency } of settings) {
    if (prefixOf(entry)) effects.set(idOf([...path, prefixOf(entry)]), { path, value: prefixOf(entry), source: 'value' });
    if (dependency || (entry.value.kind === 'list' && isSection(path))) continue;
    effects.set(id, {
      path,
      value: valueOf(entry.value) ?? meaningOf(entry.value),
      source: entry.value.kind === 'scalar' ? 'value' : 'list',
    });
  }
  modulesOf(settings).forEach(({ path, dependency }, id) =>
    effects.set(id, { path, value: dependency.version ?? '', source: dependency.isBlock ? 'block' : 'module' }),
  );
  return effects;
}

const OVERRIDDEN = 'with the changes of both sides, another entry would decide its value';

/** Rules on an effect that is more than one side's change. `isChosen` says that a rule or an option settled its entry. */
function faultIn(
  merged: Effect | undefined,
  effects: Three<Effect | undefined>,
  isChosen: boolean,
  context: MergeContext,
): string | undefined {
  const values = mapThree(effects, (effect) => effect?.value);
  const side = sideToTake(values);
  // A module that one side added to a block follows the version that the other gave the block.
  if (side && merged?.source === 'block' && !effects.base && idOf(merged.path) === idOf(effects[side]?.path ?? [])) return undefined;
  const remover = SIDES.find((own) => !effects[own]);
  if (remover) return isChosen || (!side && !merged) ? undefined : OVERRIDDEN;
  const { source, path } = effects.ours!;
  if (source === 'value' || source === 'list') return isChosen || (!side && merged?.source === 'list') ? undefined : OVERRIDDEN;

  // A module may pass between items and blocks, so a choice about one of those says little about it.
  const options = context.options(context.path);
  const ruling = side ? choice(side, '') : ruleOnVersion(confVersions, values, 'dependency', options);
  const winner =
    (isChosen ? preferredSide(options, [...(merged?.path ?? path), 'version']) : undefined) ??
    (ruling.kind === 'choice' ? ruling.side : undefined);
  return !winner ? ruling.reason : merged?.value === values[winner] ? undefined : OVERRIDDEN;
}

/**
 * In HOCON a later entry overrides an earlier one, so entries that merge well one by one can add up to something
 * that neither side meant. This holds each effect of the merged file against the three versions.
 */
export function unintendedEffects(
  merged: readonly Setting[],
  inputs: Three<readonly Setting[]>,
  notes: Notes,
  context: MergeContext,
): Objection[] {
  const result = effectsOf(merged);
  const before = mapThree(inputs, effectsOf);
  const objections: Objection[] = [];
  for (const id of new Set([...before.base.keys(), ...before.ours.keys(), ...before.theirs.keys()])) {
    const effects = mapThree(before, (own) => own.get(id));
    const side = sideToTake(effects, (a, b) => a?.value === b?.value);
    if (side && result.get(id)?.value === effects[side]?.value) continue;
    const paths = [result.get(id), effects.ours, effects.theirs, effects.base].flatMap((effect) => (effect ? [effect.path] : []));
    const isAbout = ({ entry }: Note): boolean => startsWith(paths[0]!, entry) || startsWith(entry, paths[0]!);
    const message = notes.conflicts.some(isAbout) ? undefined : faultIn(result.get(id), effects, notes.choices.some(isAbout), context);
    if (message) objections.push({ entry: paths[0]!, message, involves: paths });
  }
  return objections;
}
