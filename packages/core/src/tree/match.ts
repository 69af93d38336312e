import type { EntryPath } from '../format.js';
import { align, alignThree } from '../text/align.js';
import { sameSequence } from '../rules/order.js';
import { mapThree, SIDES, sideToTake, VERSIONS, type Side, type Three } from '../three.js';
import { meaningOf, membersOf, sameMeaning, type Entry, type Node } from './nodes.js';
import type { TreeRules } from './rules.js';

/** For each entry of each version, an id that its counterparts share. */
export type Ids = Three<readonly string[]>;

const IDENTIFYING_FIELDS = ['id', '_id', 'uuid', 'key', 'name', 'path', 'label', 'url'];

const isUnique = (ids: readonly unknown[]): boolean => new Set(ids).size === ids.length;

/** Tells repeated names apart, counting from the last, which is the one that takes effect. */
export function numberRepeats(names: readonly string[]): readonly string[] {
  if (isUnique(names)) return names;
  const seen = new Map<string, number>();
  return names
    .toReversed()
    .map((name) => {
      const count = seen.get(name) ?? 0;
      seen.set(name, count + 1);
      return count === 0 ? name : `${name}\0${count}`;
    })
    .reverse();
}

export const nameOf = (id: string): string => id.replace(/\0\d+$/, '');

function namedBy(items: Three<readonly Node[]>, name: (item: Node) => string | undefined): Ids | undefined {
  const names = mapThree(items, (list) => list.map(name));
  return VERSIONS.some((version) => names[version].includes(undefined)) ? undefined : (names as Ids);
}

function byIdentifyingField(items: Three<readonly Node[]>): Ids | undefined {
  for (const field of IDENTIFYING_FIELDS) {
    const ids = namedBy(items, (item) => {
      const value = membersOf(item).findLast(({ key }) => key === field)?.value;
      return value?.kind === 'scalar' ? value.value : undefined;
    });
    if (ids && VERSIONS.every((version) => isUnique(ids[version]))) return ids;
  }
  return undefined;
}

/** Whether `after` can be an edit of `before`, rather than something else in its place. */
function resembles(before: Node, after: Node): boolean {
  if (before.kind === 'scalar' || after.kind !== before.kind) return false;
  const counterpart = (entry: Entry): Entry[] => after.body.entries.filter(({ key }) => key === entry.key);
  const kept = before.body.entries.filter((entry) =>
    counterpart(entry).some(({ value }) => sameMeaning(value, entry.value) || (before.kind === 'map' && resembles(entry.value, value))),
  );
  return kept.length * 2 >= before.body.entries.length;
}

/** Gives an edited container the id of the base item that stood alone between the same neighbours. */
function adoptEdits(items: Three<readonly Node[]>, ids: Ids, side: Side): readonly string[] {
  const adopted = [...ids[side]];
  const [inBase, inSide] = [new Set(ids.base), new Set(ids[side])];
  const partners = align(ids.base, ids[side]);
  items.base.forEach((item, index) => {
    const before = index === 0 ? -1 : partners[index - 1]!;
    const after = partners[index + 1] ?? adopted.length;
    if (inSide.has(ids.base[index]!) || (index > 0 && before === -1) || after !== before + 2) return;
    if (!inBase.has(adopted[before + 1]!) && resembles(item, items[side][before + 1]!)) adopted[before + 1] = ids.base[index]!;
  });
  return adopted;
}

/** Repeated items are known only by where they stand, so changes that touch each other cannot be told apart. */
function byAlignment(meanings: Ids): Ids | undefined {
  const touching = alignThree(meanings).some(
    (region) => typeof region !== 'string' && region.base.length > 0 && !sideToTake(region, sameSequence),
  );
  if (touching) return undefined;
  return mapThree(meanings, (list) => {
    const origins = align(list, meanings.base);
    let [follows, offset] = [-1, 0];
    return list.map((meaning, index) => {
      if (origins[index] === -1) return `${follows}+${offset++} ${meaning}`;
      [follows, offset] = [origins[index]!, 0];
      return `${follows}`;
    });
  });
}

export interface ListMatch {
  readonly ids: Ids;
  /** Named items are the same thing whatever they hold. Others are known by their value or place. */
  readonly by: 'name' | 'value' | 'place';
}

/** Matches the items of a list across its versions; `undefined` when that would be a guess. */
export function matchItems(entries: Three<readonly Entry[]>, path: EntryPath, rules: TreeRules): ListMatch | undefined {
  const items = mapThree(entries, (list) => list.map(({ value }) => value));
  const identified = rules.identify && namedBy(items, (item) => rules.identify!(path, item));
  const named = identified ? mapThree(identified, numberRepeats) : byIdentifyingField(items);
  if (named) return { ids: named, by: 'name' };

  const meanings = mapThree(items, (list) => list.map(meaningOf));
  const repeats = VERSIONS.some((version) => !isUnique(meanings[version]));
  const isText = (item: Node): boolean => item.kind !== 'scalar' || item.type === 'string';
  const sameLength = SIDES.every((side) => items[side].length === items.base.length);
  const plain = VERSIONS.every((version) => items[version].every(({ kind }) => kind === 'scalar'));
  // A tuple, such as a colour or a range.
  if (sameLength && plain && (repeats || !items.base.some(isText)))
    return { ids: mapThree(items, (list) => list.map((_, index) => `${index}`)), by: 'place' };

  const ids = repeats ? byAlignment(meanings) : meanings;
  if (!ids) return undefined;
  return {
    ids: { base: ids.base, ours: adoptEdits(items, ids, 'ours'), theirs: adoptEdits(items, ids, 'theirs') },
    by: repeats ? 'place' : 'value',
  };
}
