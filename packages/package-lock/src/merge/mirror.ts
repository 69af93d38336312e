// Version 2 repeats the tree under `dependencies`, in the form that npm 6 reads.
import { mapThree } from '@drivers/core/internal';
import { isFromRegistry, type Entry } from '../graph/entry.js';
import { IN_BUNDLE, recordedFlags } from '../graph/flags.js';
import type { Package } from '../graph/lockfile.js';
import { edgeOf, resolve } from '../graph/place.js';
import { objectAt, sameJson, without, type JsonObject } from '../json.js';
import { inNpmOrder, sortedLikeNpm } from '../write/order.js';
import { mergeRecords } from './entries.js';
import { samePackage, sidesOf } from './kin.js';
import { forcedEdges } from './overrides.js';
import { withFlags } from './reflag.js';
import type { Spot } from './spot.js';

type Entries = ReadonlyMap<Spot, Entry>;

/** What a side's mirror says about a package. That of a project is under its link. */
function recordOf(pkg: Package | undefined): JsonObject | undefined {
  if (!pkg) return undefined;
  const { root, data } = pkg.lockfile;
  if (pkg === root) return data;
  if (!pkg.isProject) return objectAt(objectAt(recordOf(pkg.parent), 'dependencies'), pkg.name);
  const link = pkg.lockfile.named(pkg.entry.name ?? pkg.name).find(({ target, parent }) => target === pkg && parent === root);
  return recordOf(link);
}

/** The mirror shows an override in place of the specifier, so a side's word counts while the specifier is the same. */
function requiresOf(spot: Spot): JsonObject {
  if (spot.edges.length === 0) return {};
  const requires = spot.edges
    .filter(({ peer }) => !peer)
    .map(({ name, specifier }) => {
      const side = sidesOf(spot.kin).find((project) => edgeOf(project, name)?.specifier === specifier);
      return [name, objectAt(recordOf(side), 'requires')?.[name] ?? specifier];
    });
  return { requires: Object.fromEntries(requires) };
}

/** For a link, and for a package from a side that has no mirror. */
function freshRecord(spot: Spot, entry: Entry): JsonObject {
  if (spot.target) return inNpmOrder({ version: `file:${spot.target.location}`, ...requiresOf(spot.target) });
  const { name = spot.name, version, resolved, integrity } = entry;
  const asked = spot.dependent && edgeOf(spot.dependent, spot.name)?.specifier;
  const source = isFromRegistry(entry)
    ? { version: name === spot.name ? version : `npm:${name}@${version}`, resolved }
    : { version: resolved, from: resolved!.startsWith('git') && asked ? `${spot.name}@${asked}` : undefined };
  return inNpmOrder({ ...source, integrity, bundled: (spot.sealed && entry.inBundle) || undefined, ...requiresOf(spot) });
}

/** For a package of one side, the overrides that the other side changed. */
function withChangedOverrides(record: JsonObject, spot: Spot): JsonObject {
  const requires = objectAt(record, 'requires');
  const changed = spot.edges.flatMap(({ name, specifier, peer }) => {
    const target = resolve(spot, name)?.source;
    if (peer || !target || requires?.[name] === specifier || samePackage(target, resolve(spot.source, name))) return [];
    const witness = forcedEdges(target.lockfile, name).find(({ to }) => samePackage(to, target))?.from;
    return [[name, objectAt(recordOf(witness), 'requires')?.[name] ?? specifier]];
  });
  return changed.length > 0 ? { ...record, requires: { ...requires, ...Object.fromEntries(changed) } } : record;
}

function ownRecord(spot: Spot, entry: Entry): JsonObject {
  if (entry.link) return freshRecord(spot, entry);
  const [ours, theirs] = [recordOf(spot.kin.ours), recordOf(spot.kin.theirs)];
  const differ = ours && theirs && !sameJson(ours, theirs);
  let record = differ ? mergeRecords(mapThree(spot.kin, recordOf)) : (ours ?? theirs ?? freshRecord(spot, entry));
  if (!ours !== !theirs) record = withChangedOverrides(record, spot);
  if (record.integrity && entry.integrity && record.integrity !== entry.integrity) record = { ...record, integrity: entry.integrity };
  if (record.extraneous && !entry.extraneous) record = without(record, ['extraneous']);
  return withFlags(record, recordedFlags(entry) & ~IN_BUNDLE);
}

/** The `dependencies` of `host`; `undefined` if it has none. */
export function mirrorOf(host: Spot, entries: Entries, above: readonly Spot[] = []): JsonObject | undefined {
  if (host.children.size === 0) return undefined;
  const records = sortedLikeNpm([...host.children.keys()]).flatMap((name) => {
    const spot = host.children.get(name)!;
    const entry = entries.get(spot);
    if (!entry || (spot.target && above.includes(spot.target))) return [];
    const record = ownRecord(spot, entry);
    const dependencies = mirrorOf(spot.target ?? spot, entries, [...above, host]);
    const own = record.dependencies ? without(record, ['dependencies']) : record;
    return [[name, dependencies ? { ...own, dependencies } : own]];
  });
  return records.length > 0 ? Object.fromEntries(records) : undefined;
}
