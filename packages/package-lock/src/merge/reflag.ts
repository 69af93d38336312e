import { SIDES } from '@drivers/core/internal';
import { badEdges } from '../graph/bad-edges.js';
import type { Entry } from '../graph/entry.js';
import { deriveFlags, FLAG_FIELDS, flagFields, IN_BUNDLE, recordedFlags, writtenFlags, type Flags } from '../graph/flags.js';
import type { Lockfile } from '../graph/lockfile.js';
import { without, type JsonObject } from '../json.js';
import { inNpmOrder } from '../write/order.js';
import type { Attempt } from './attempt.js';
import { derivedFlagsOf } from './build.js';
import { mergeEntry } from './entries.js';
import { sidesOf } from './kin.js';
import type { Spot } from './spot.js';

export function withFlags(record: JsonObject, flags: Flags): Entry {
  return recordedFlags(record) === flags ? record : inNpmOrder({ ...without(record, FLAG_FIELDS), ...flagFields(flags) });
}

/** Whether it shows the signs of `legacy-peer-deps`: a required peer is missing, and nothing is flagged as a peer. */
function ignoresPeers(lockfile: Lockfile): boolean {
  return !/"peer": ?true/.test(lockfile.text) && badEdges(lockfile).some(({ from, edge, to }) => edge.peer && !to && !from.isProject);
}

/**
 * The final entry of everything that the root reaches. Releases of npm differ on the flags, so where the merge
 * does not change why a package is there, it keeps what the sides wrote.
 */
export function finalEntries(attempt: Attempt, spots: readonly Spot[]): Map<Spot, Entry> {
  const derived = deriveFlags(spots[0]!);
  const withoutPeers = SIDES.every((side) => ignoresPeers(attempt.lockfiles[side])) ? deriveFlags(spots[0]!, 'ignored') : undefined;
  const entries = new Map<Spot, Entry>();
  spots.forEach((spot) => {
    const flags = derived.get(spot);
    if (flags === undefined) {
      // npm lists a folder that lost its link, and whatever a bundle holds.
      const wasUnlinked = spot.isProject && sidesOf(spot.kin).some((pkg) => derivedFlagsOf(pkg) === undefined);
      if (wasUnlinked || (spot.sealed && entries.has(spot.parent!)))
        entries.set(spot, withFlags(spot.entry, recordedFlags(spot.source.entry)));
      return;
    }
    if (spot.entry.link) return void entries.set(spot, spot.entry);
    const entry = spot.isProject ? spot.entry : mergeEntry(attempt, spot);
    let written = writtenFlags(withoutPeers?.get(spot) ?? flags) | (spot.sealed ? recordedFlags(entry) & IN_BUNDLE : 0);
    if (written !== recordedFlags(spot.isProject ? spot.source.entry : entry)) {
      const alike = sidesOf(spot.kin)
        .filter((pkg) => derivedFlagsOf(pkg) === flags)
        .map((pkg) => recordedFlags(pkg.entry));
      if (alike.length > 0) written = [written, recordedFlags(entry)].find((set) => alike.includes(set)) ?? Math.min(...alike);
    }
    entries.set(spot, withFlags(entry.extraneous && !spot.isProject ? without(entry, ['extraneous']) : entry, written));
  });
  return entries;
}
