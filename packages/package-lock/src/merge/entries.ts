import { sideToTake, type Three } from '@drivers/core';
import { byCodeUnit, conflict, mapThree } from '@drivers/core/internal';
import { isFromRegistry, type Entry } from '../graph/entry.js';
import type { Lockfile, Package } from '../graph/lockfile.js';
import { labelOf } from '../graph/place.js';
import { sameJson, type JsonObject } from '../json.js';
import { inNpmOrder } from '../write/order.js';
import type { Attempt } from './attempt.js';
import type { Spot } from './spot.js';

/** Fields that say what is installed. A clash on any other is a matter of who wrote it, and when. */
const SUBSTANCE = [
  'dependencies',
  'optionalDependencies',
  'peerDependencies',
  'peerDependenciesMeta',
  'bundleDependencies',
  'os',
  'cpu',
  'bin',
];

function hashesOf(integrity: string | undefined): Map<string, string> {
  return new Map((integrity?.match(/[^\s?]+-[^\s?]+/g) ?? []).map((hash) => [hash.slice(0, hash.indexOf('-')), hash]));
}

/** The algorithm by which two entries have different hashes. */
function disputedAlgorithm(a: Entry, b: Entry): string | undefined {
  if (a.integrity === b.integrity) return undefined;
  const others = hashesOf(b.integrity);
  return [...hashesOf(a.integrity)].find(([algorithm, hash]) => (others.get(algorithm) ?? hash) !== hash)?.[0];
}

/** Merges what the sides recorded about one release. Of two changes it keeps the one that says more, whichever side made it. */
export function mergeRecords(records: Three<JsonObject | undefined>): JsonObject {
  const keys = new Set([...Object.keys(records.ours!), ...Object.keys(records.theirs!)]);
  const fields = [...keys].map((key): [string, unknown] => {
    const values = mapThree(records, (record) => record?.[key]);
    const [ours, theirs] = [JSON.stringify(values.ours) ?? '', JSON.stringify(values.theirs) ?? ''];
    const fuller = (ours.length - theirs.length || byCodeUnit(ours, theirs)) >= 0 ? 'ours' : 'theirs';
    const side = sideToTake(values, sameJson) ?? fuller;
    // npm drops these by accident when it rebuilds a lockfile from node_modules.
    const isLost = values[side] === undefined && (key === 'integrity' || (key === 'resolved' && !records[side]!.integrity));
    return [key, values[isLost ? fuller : side]];
  });
  return inNpmOrder(Object.fromEntries(fields.filter(([, value]) => value !== undefined)));
}

function copyIn(lockfile: Lockfile, { name, id }: Spot): Package | undefined {
  return lockfile.named(name).find((copy) => copy.id === id);
}

/** The entry of an installed package. Its flags are not settled yet. */
export function mergeEntry(attempt: Attempt, spot: Spot): Entry {
  const { kin } = spot;
  const ours = (kin.ours ?? copyIn(attempt.lockfiles.ours, spot))?.entry;
  const theirs = (kin.theirs ?? copyIn(attempt.lockfiles.theirs, spot))?.entry;
  if (!ours || !theirs || sameJson(ours, theirs)) return spot.entry;

  const entries = { base: (kin.base ?? copyIn(attempt.lockfiles.base, spot))?.entry, ours, theirs };
  const changer =
    kin.ours && kin.theirs && ours.integrity && ours.integrity === theirs.integrity ? sideToTake(entries, sameJson) : undefined;
  if (changer) return entries[changer];
  const isContested = (field: string): boolean =>
    !sideToTake(
      mapThree(entries, (entry) => entry?.[field]),
      sameJson,
    );
  // A tarball on disk or a git checkout may be packed again. A published version never changes.
  const algorithm = isFromRegistry(spot.entry) || isContested('integrity') ? disputedAlgorithm(ours, theirs) : undefined;
  if (algorithm) {
    attempt.report('conflicts', {
      entry: [labelOf(spot)],
      message: `ours and theirs have different ${algorithm} hashes for this one version`,
    });
    return entries[attempt.favoured];
  }
  // Another copy's entry is evidence about the hash, but it is no edit of this one.
  if (!kin.ours || !kin.theirs) return spot.entry;
  const field = SUBSTANCE.find((key) => ours[key] && theirs[key] && isContested(key));
  if (field)
    return entries[attempt.decide('', [], conflict(`ours and theirs record different ${field} for this one version`), [labelOf(spot)])];
  const merged = mergeRecords(entries);
  return [ours, theirs].find((entry) => sameJson(entry, merged)) ?? merged;
}
