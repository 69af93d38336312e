import { sideToTake, type Side, type Sides } from '@drivers/core';
import { conflict, decide, mapSides, otherSide, SIDES } from '@drivers/core/internal';
import { HEADER_KEY, pathOf } from './keys.js';
import { addMessage, mergeMessage } from './merge-message.js';
import { readMessage } from './message.js';
import { entryIn, type Entries, type Entry } from './parse.js';
import { hasNewWork, rehome, type Orphan } from './removal.js';
import type { Outcome, Setting } from './setting.js';

/** Merges every entry, and returns those that survive by key. `header` is the merged header, if both sides have one. */
export function mergeEntries(catalogs: Sides<Entries>, header: Outcome | undefined, setting: Setting): Map<string, Outcome> {
  const outcomes = new Map<string, Outcome>();
  const orphans: Orphan[] = [];
  const mayBeInvalidated = ({ text }: Entry): boolean => setting.rivalRules !== undefined && text.includes('msgid_plural');

  function onBothSides(key: string, base: Entry | undefined, ours: Entry, theirs: Entry): Outcome {
    const unchanged = sideToTake({ base: base?.text, ours: ours.text, theirs: theirs.text });
    const taken = unchanged && (unchanged === 'ours' ? ours : theirs);
    if (taken && (ours.text === theirs.text || !mayBeInvalidated(taken))) return taken;

    const messages = mapSides({ base, ours, theirs }, ({ text }) => readMessage(text));
    if (messages.base?.obsolete === false && ours.obsolete !== theirs.obsolete) {
      const side = ours.obsolete ? 'theirs' : 'ours';
      if (hasNewWork(messages[side], messages.base)) orphans.push({ key, side, base: messages.base, message: messages[side] });
    }
    return mergeMessage(messages, pathOf(key), setting);
  }

  function onOneSide(key: string, base: Entry | undefined, entry: Entry, side: Side): Outcome | undefined {
    if (!base || (base.obsolete && !entry.obsolete)) {
      return mayBeInvalidated(entry) ? addMessage(readMessage(entry.text), side, pathOf(key), setting) : entry;
    }
    if (base.text === entry.text) return undefined;
    const orphan = { key, side, base: readMessage(base.text), message: readMessage(entry.text) };
    if (!hasNewWork(orphan.message, orphan.base)) return undefined;
    const isRepeat = key.includes('\0#') || catalogs[side].repeated.has(key);
    if (key !== HEADER_KEY && !isRepeat) {
      orphans.push(orphan);
      return undefined;
    }
    // Neither can become obsolete: a header is no message, and a repeat would duplicate its twin.
    const winner = decide(setting.context, pathOf(key), conflict(`${otherSide(side)} removed it, ${side} changed it`));
    if (winner) return winner === side ? entry : undefined;
    return { text: { base: base.text, ours: '', theirs: '', [side]: entry.text }, obsolete: entry.obsolete };
  }

  if (header) outcomes.set(HEADER_KEY, header);
  for (const side of SIDES) {
    catalogs[side].entries.forEach((entry) => {
      const { key } = entry;
      if (outcomes.has(key)) return;
      const base = entryIn(catalogs.base, key);
      const other = entryIn(catalogs[otherSide(side)], key);
      const outcome = other ? onBothSides(key, base, entry, other) : onOneSide(key, base, entry, side);
      if (outcome) outcomes.set(key, outcome);
    });
  }
  rehome(orphans, catalogs, outcomes, setting);
  return outcomes;
}
