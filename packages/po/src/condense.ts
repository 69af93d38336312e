import type { Sides, Three } from '@drivers/core';
import { mapThree } from '@drivers/core/internal';
import { HEADER_KEY } from './keys.js';
import type { Entries, Entry } from './parse.js';
import { mergeRenumbered } from './renumbered.js';
import type { Setting } from './setting.js';

/** The first entries stay apart: they show whether the file is sorted. */
const KEPT_APART = 32;

/** Entries that follow each other in all three versions, from `start` in each, and their merged text. */
interface Run {
  readonly start: Three<number>;
  readonly first: Entry;
  text: string;
  length: number;
}

/** The merged text of an entry that needs no rule. `sideToTake` is spelled out, since this runs for every entry. */
function plainMerge(base: Entry, ours: Entry, theirs: Entry, { rivalRules, later }: Setting): string | undefined {
  if (base.gap !== ours.gap || base.gap !== theirs.gap) return undefined;
  if (base.obsolete !== ours.obsolete || base.obsolete !== theirs.obsolete) return undefined;
  if (ours.text === theirs.text) return ours.text;
  if (rivalRules && (ours.text + theirs.text).includes('msgid_plural')) return undefined;
  if (base.text === theirs.text) return ours.text;
  if (base.text === ours.text) return theirs.text;
  return mergeRenumbered({ base: base.text, ours: ours.text, theirs: theirs.text }, later.extracted);
}

function findRuns({ base, ours, theirs }: Three<Entries>, setting: Setting): Run[] {
  const runs: Run[] = [];
  let run: Run | undefined;
  let [inBase, inTheirs] = [0, 0];
  for (let inOurs = KEPT_APART; inOurs < ours.entries.length; inOurs++) {
    const entry = ours.entries[inOurs]!;
    if (base.entries[++inBase]?.key !== entry.key || theirs.entries[++inTheirs]?.key !== entry.key) {
      run = undefined;
      inBase = base.positions.get(entry.key) ?? 0;
      inTheirs = theirs.positions.get(entry.key) ?? 0;
      if (inBase === 0 || inTheirs === 0) continue;
    }
    const text = entry.key === HEADER_KEY ? undefined : plainMerge(base.entries[inBase]!, entry, theirs.entries[inTheirs]!, setting);
    if (text === undefined) {
      run = undefined;
    } else if (run?.first.obsolete === entry.obsolete) {
      run.text += entry.gap + text;
      run.length++;
    } else {
      runs.push((run = { start: { base: inBase, ours: inOurs, theirs: inTheirs }, first: entry, text, length: 1 }));
    }
  }
  return runs;
}

/**
 * Replaces each run of entries that merge without a rule by one entry, the same in all three versions.
 * The rest of the merge then costs as much as the changes, not as the file.
 */
export function condense(versions: Sides<Entries>, setting: Setting): Sides<Entries> {
  const { base, ours, theirs } = versions;
  if (!base) return versions;
  const runs = findRuns({ base, ours, theirs }, setting);
  return mapThree({ base, ours, theirs }, (version, name) => {
    const runsByStart = new Map(runs.map((run) => [run.start[name], run]));
    const entries: Entry[] = [];
    const positions = new Map<string, number>();
    for (let index = 0; index < version.entries.length;) {
      const run = runsByStart.get(index);
      const entry = run ? { ...run.first, text: run.text } : version.entries[index]!;
      positions.set(entry.key, entries.push(entry) - 1);
      index += run?.length ?? 1;
    }
    return { entries, positions, repeated: version.repeated };
  });
}
