import { byCodeUnit, mapThree } from '@drivers/core/internal';
import { specifiersIn, type Manifest } from '@drivers/npm';
import { fromJson, type Mapping } from '../../yaml/value.js';
import { IMPORTER_SECTIONS, type Dependency } from '../entries.js';
import { idOf, isLink } from '../keys.js';
import { catalogOf, type Catalogs } from './catalogs.js';
import { DirectDependencies, type DirectDependency, type Place } from './direct.js';
import { manifestOf, mergeProject } from './manifests.js';
import { findMoves } from './moves.js';
import type { Overrides } from './overrides.js';
import type { Session } from './session.js';

export interface Project extends Place {
  /** Sorted by name. */
  readonly dependencies: readonly DirectDependency[];
  /** The fields other than dependencies, and the sections that pnpm writes even when they are empty. */
  readonly fields: Mapping;
}

type Untouched = ReadonlyMap<string, Dependency>;

/** The dependencies whose declaration is the same in all versions. They are most, and are kept out of the manifest's merge. */
function untouchedIn({ versions: { base, ours, theirs } }: Place, overrides: Overrides): Untouched {
  const untouched = new Map<string, Dependency>();
  ours?.dependencies.forEach((dependency, name) => {
    if (overrides.changed && overrides.concern(name)) return;
    const isAlike = (other: Dependency | undefined): boolean =>
      other?.specifier === dependency.specifier && other.section === dependency.section;
    if (isAlike(base?.dependencies.get(name)) && isAlike(theirs?.dependencies.get(name))) untouched.set(name, dependency);
  });
  return untouched;
}

function projectOf(direct: DirectDependencies, place: Place, manifest: Manifest, untouched: Untouched): Project {
  const dependencies: DirectDependency[] = [];
  untouched.forEach(({ name, section, specifier, key }) => {
    const isSettled = key === place.versions.theirs!.dependencies.get(name)!.key && !isLink(key) && catalogOf(specifier) === undefined;
    dependencies.push(
      isSettled ? { name, section, specifier, id: idOf(key), link: undefined } : direct.lock(place, section, name, specifier),
    );
  });
  for (const section of IMPORTER_SECTIONS) {
    specifiersIn(manifest, section).forEach((specifier, name) => dependencies.push(direct.lock(place, section, name, specifier)));
  }
  const fields = Object.entries(manifest).flatMap(([field, value]) => {
    if (!IMPORTER_SECTIONS.includes(field)) return [[field, fromJson(value)] as const];
    return field === 'configDependencies' ? [[field, fromJson({})] as const] : [];
  });
  return { ...place, dependencies: dependencies.sort((a, b) => byCodeUnit(a.name, b.name)), fields: new Map(fields) };
}

export function mergeImporters(session: Session, overrides: Overrides, catalogs: Catalogs): Project[] {
  const moves = findMoves(session.locks);
  const direct = new DirectDependencies(session, overrides, catalogs, moves);
  const byFolder = mapThree(
    session.locks,
    (lock) => new Map([...lock.importers].map(([folder, own]) => [moves.get(folder) ?? folder, own])),
  );
  // All manifests come first, since the catalogs ask whether any is in conflict.
  const merged = [...new Set([...byFolder.ours.keys(), ...byFolder.theirs.keys()])].sort().map((folder) => {
    const place = { folder, versions: mapThree(byFolder, (importers) => importers.get(folder)) };
    const untouched = untouchedIn(place, overrides);
    const manifests = mapThree(
      place.versions,
      (importer, version) =>
        importer && manifestOf(importer, (own) => (untouched.has(own.name) ? undefined : direct.specifierOf(version, own))),
    );
    return { place, untouched, manifest: mergeProject(session, folder, manifests) };
  });
  return merged.flatMap(({ place, untouched, manifest }) => (manifest ? projectOf(direct, place, manifest, untouched) : []));
}
