import type { Sides } from '@drivers/core';
import { mapThree, mergeOrder, SIDES } from '@drivers/core/internal';
import { idOf } from './keys.js';
import type { Entries } from './parse.js';
import type { Outcome } from './setting.js';

/** An entry that becomes obsolete leaves its place, so it is ordered as another key: one that sorts last. */
const OBSOLETE = '\uFFFF';

const placeOf = (key: string, obsolete: boolean): string => (obsolete ? OBSOLETE + key : key);
const isObsolete = (place: string): boolean => place.startsWith(OBSOLETE);
const keyAt = (place: string): string => (isObsolete(place) ? place.slice(1) : place);

function endsInItsObsolete({ entries }: Entries): boolean {
  const first = entries.findIndex(({ obsolete }) => obsolete);
  return first === -1 || entries.slice(first).every(({ obsolete }) => obsolete);
}

/** The keys of `outcomes` in the order of the merged file. */
export function orderEntries(catalogs: Sides<Entries>, outcomes: ReadonlyMap<string, Outcome>): string[] {
  const places = mapThree(catalogs, (catalog) => catalog?.entries.map(({ key, obsolete }) => placeOf(key, obsolete)) ?? []);
  const survives = (place: string): boolean => outcomes.get(keyAt(place))?.obsolete === isObsolete(place);
  let { keys } = mergeOrder(places, survives, { label: idOf });
  if (keys.some(isObsolete)) {
    if (SIDES.every((side) => endsInItsObsolete(catalogs[side]))) {
      keys = keys.filter((key) => !isObsolete(key)).concat(keys.filter(isObsolete));
    }
    keys = keys.map(keyAt);
  }
  // What this merge made obsolete has no place on either side.
  return keys.length < outcomes.size ? [...new Set([...keys, ...outcomes.keys()])] : keys;
}
