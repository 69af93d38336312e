import { sideToTake, type Side, type Three } from '@drivers/core';
import { linesOf, mapThree, otherSide, sameSequence, SIDES } from '@drivers/core/internal';
import { mergeSets } from './lines.js';
import { lineEndOf } from './strings.js';

const PAGE_WIDTH = 79;

/** Gettext puts U+2068 and U+2069 around a file name that has spaces. */
function referencesIn(lines: string): string[] {
  return lines.replace(/(?:^|\n)[ \t]*#:/g, ' ').match(/(?:\u2068[^\u2069\n]*\u2069|\S)+/g) ?? [];
}

const fileOf = (reference: string): string => reference.replace(/(?::\d+)+$/, '');
const lineOf = (reference: string): number => parseInt(reference.slice(fileOf(reference).length + 1)) || 0;

/** The other side's new numbers for the references that `leader` renumbered too. */
function rivalNumbers(lists: Three<readonly string[]>, leader: Side): Set<string> {
  const sets = mapThree(lists, (list) => new Set(list));
  const added = mapThree(sets, (set) => {
    const byFile = new Map<string, Set<string>>();
    for (const reference of set) {
      if (!sets.base.has(reference)) byFile.set(fileOf(reference), (byFile.get(fileOf(reference)) ?? new Set<string>()).add(reference));
    }
    return byFile;
  });
  const takeNearest = (side: Side, old: string): string | undefined => {
    const candidates = added[side].get(fileOf(old));
    if (!candidates?.size) return undefined;
    const distance = (reference: string): number => Math.abs(lineOf(reference) - lineOf(old));
    const nearest = [...candidates].reduce((best, reference) => (distance(reference) < distance(best) ? reference : best));
    candidates.delete(nearest);
    return nearest;
  };
  const rivals = new Set<string>();
  for (const old of sets.base) {
    if (sets.ours.has(old) || sets.theirs.has(old)) continue;
    const [kept, rival] = [takeNearest(leader, old), takeNearest(otherSide(leader), old)];
    if (kept && rival && !sets[leader].has(rival)) rivals.add(rival);
  }
  return rivals;
}

function wrap(references: readonly string[], width: number, lineEnd: string): string {
  const lines: string[] = [];
  for (const reference of references) {
    const fits = lines.length > 0 && lines.at(-1)!.length + 1 + reference.length <= width;
    lines.push(`${fits ? lines.pop() : '#:'} ${reference}`);
  }
  return lines.map((line) => line + lineEnd).join('');
}

/** Merges `#:` lines as sets. A reference that both sides renumbered takes the number that `newer` gave it. */
export function mergeReferences(texts: Three<string>, newer: Side | undefined): string {
  const unchanged = sideToTake(texts);
  if (unchanged) return texts[unchanged];

  const lists = mapThree(texts, referencesIn);
  const rivals = rivalNumbers(lists, newer ?? (lists.ours.join() > lists.theirs.join() ? 'ours' : 'theirs'));
  const merged = mergeSets(mapThree(lists, (list) => list.filter((reference) => !rivals.has(reference))));
  const twin = SIDES.find((side) => sameSequence(lists[side], merged));
  if (twin) return texts[twin];

  const several = SIDES.filter((side) => lists[side].length > 1);
  const onePerLine = several.length > 0 && several.every((side) => linesOf(texts[side]).length === lists[side].length);
  return wrap(merged, onePerLine ? 0 : PAGE_WIDTH, lineEndOf(texts.ours || texts.theirs));
}
