import { sideToTake, type Three } from '@drivers/core';
import { linesOf, mapThree, mergeOrder } from '@drivers/core/internal';
import { byUniqueKey } from './keys.js';

/** What comment lines say, however they are wrapped. */
export function wordsOf(lines: string): string {
  return lines
    .replace(/(?:^|\n)[ \t]*#[.:]?/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Both sides' additions and removals, each addition beside its neighbour. Items are compared without the space around them. */
export function mergeSets(lists: Three<readonly string[]>): string[] {
  const keyed = mapThree(lists, (items) => byUniqueKey(items, (item) => item.trim()));
  const survives = (key: string): boolean => !keyed.base.has(key) || (keyed.ours.has(key) && keyed.theirs.has(key));
  const { keys } = mergeOrder(
    mapThree(keyed, (items) => [...items.keys()]),
    survives,
    { maySort: false },
  );
  return keys.map((key) => keyed.ours.get(key) ?? keyed.theirs.get(key)!);
}

/** Merges comments line by line. Where both sides rewrote a line, both new lines stay. */
export function mergeLines(texts: Three<string>): string {
  const side = sideToTake(texts) ?? sideToTake(mapThree(texts, wordsOf));
  return side ? texts[side] : mergeSets(mapThree(texts, linesOf)).join('');
}
