import type { Side, Three } from '@drivers/core';
import { byCodeUnit, mapThree, otherSide, SIDES, type Version } from '@drivers/core/internal';
import { sidesWithSpecifier, specifiersIn, type Manifest } from '@drivers/npm';
import { fromJson, type Mapping } from '../../yaml/value.js';
import { idOf, isLink, linkFromImporter, linkFromRoot } from '../keys.js';
import { IMPORTER_SECTIONS, type Dependency, type Importer } from '../entries.js';
import { catalogEntry, catalogOf, Catalogs, usesOf } from './catalogs.js';
import { sideOfLockedVersion, versionsOf } from './locked.js';
import { manifestOf, mergeProject } from './manifests.js';
import { findMoves } from './moves.js';
import { accepts, NO_EFFECT, type Effect, type Overrides } from './overrides.js';
import { manifestOptions, type Session } from './session.js';

export interface DirectDependency {
  readonly name: string;
  readonly section: string;
  readonly specifier: string;
  /** A package's id, or a link. */
  readonly id: string;
  /** How the importer writes a link. */
  readonly link: string | undefined;
}

export interface Project {
  readonly folder: string;
  readonly versions: Three<Importer | undefined>;
  /** Sorted by name. */
  readonly dependencies: readonly DirectDependency[];
  /** The fields other than dependencies, and the sections that pnpm writes even when they are empty. */
  readonly fields: Mapping;
}

type Place = Pick<Project, 'folder' | 'versions'>;

/** Merges each project's direct dependencies down to a package, leaving its peers open. */
export class Importers {
  readonly catalogs: Catalogs;
  private readonly moves: ReadonlyMap<string, string>;

  constructor(private readonly session: Session, private readonly overrides: Overrides) {
    this.catalogs = new Catalogs(session);
    this.moves = findMoves(session.locks);
  }

  merge(): Project[] {
    const byFolder = mapThree(this.session.locks, ({ importers }) => new Map([...importers].map(([folder, own]) => [this.moves.get(folder) ?? folder, own])));
    const places = [...new Set([...byFolder.ours.keys(), ...byFolder.theirs.keys()])].sort().map((folder) => ({
      folder,
      versions: mapThree(byFolder, (importers) => importers.get(folder)),
    }));
    const untouched = places.map(({ versions }) => this.untouchedIn(versions));
    const manifests = places.map((place, index) => this.mergeManifest(place, untouched[index]!));
    return places.flatMap((place, index) => (manifests[index] ? this.lock(place, manifests[index], untouched[index]!) : []));
  }

  /** The dependencies whose declaration is the same in all versions. They are most, and are kept out of the manifest's merge. */
  private untouchedIn({ base, ours, theirs }: Place['versions']): Map<string, Dependency> {
    const untouched = new Map<string, Dependency>();
    ours?.dependencies.forEach((dependency, name) => {
      const isAlike = (other: Dependency | undefined): boolean => other?.specifier === dependency.specifier && other.section === dependency.section;
      const isOverridden = this.overrides.changed && this.overrides.concern(name);
      if (!isOverridden && isAlike(base?.dependencies.get(name)) && isAlike(theirs?.dependencies.get(name))) untouched.set(name, dependency);
    });
    return untouched;
  }

  private effectOn(version: Version, { name, key }: Dependency): Effect {
    if (!this.overrides.changed) return NO_EFFECT;
    return this.overrides.effectOn(version, undefined, name, this.session.locks[version].package(idOf(key)));
  }

  /** An importer records an override in place of the specifier, so a side that lacked the override is given it. */
  private specifierOf(version: Version, dependency: Dependency): string | undefined {
    const effect = this.effectOn(version, dependency);
    return effect.kind !== 'forced' ? dependency.specifier : effect.value === '-' ? undefined : effect.value;
  }

  private mergeManifest({ folder, versions }: Place, untouched: ReadonlyMap<string, Dependency>): Manifest | undefined {
    const read = (importer: Importer | undefined, version: Version): Manifest | undefined =>
      importer && manifestOf(importer, (dependency) => (untouched.has(dependency.name) ? undefined : this.specifierOf(version, dependency)));
    return versions.ours === versions.theirs ? read(versions.ours, 'ours') : mergeProject(this.session, folder, mapThree(versions, read));
  }

  private lock(place: Place, manifest: Manifest, untouched: ReadonlyMap<string, Dependency>): Project {
    const dependencies: DirectDependency[] = [];
    untouched.forEach(({ name, section, specifier, key }) => {
      const isSettled = key === place.versions.theirs!.dependencies.get(name)!.key && !isLink(key) && catalogOf(specifier) === undefined;
      dependencies.push(isSettled ? { name, section, specifier, id: idOf(key), link: undefined } : this.lockDependency(place, section, name, specifier));
    });
    for (const section of IMPORTER_SECTIONS) {
      specifiersIn(manifest, section).forEach((specifier, name) => dependencies.push(this.lockDependency(place, section, name, specifier)));
    }
    const fields = Object.entries(manifest).flatMap(([field, value]) => {
      if (!IMPORTER_SECTIONS.includes(field)) return [[field, fromJson(value)] as const];
      return field === 'configDependencies' ? [[field, fromJson({})] as const] : [];
    });
    return { ...place, dependencies: dependencies.sort((a, b) => byCodeUnit(a.name, b.name)), fields: new Map(fields) };
  }

  private lockDependency({ folder, versions }: Place, section: string, name: string, specifier: string): DirectDependency {
    const { locks, report } = this.session;
    const entry = ['importers', folder, section, name];
    const own = mapThree(versions, (importer) => importer?.dependencies.get(name));
    const specifiers = mapThree(own, (dependency, version) => dependency && this.specifierOf(version, dependency));
    const holders = sidesWithSpecifier(specifiers, specifier);
    const current = holders.filter((side) => this.isCurrent(side, own[side]!));
    const ids = mapThree(own, (dependency) => dependency && this.afterMoves(idOf(dependency.key)));

    let side = current[0] ?? holders[0]!;
    let id = current.length > 0 ? ids[side] : this.replacementFor(side, own[side]!);
    if (current.length === holders.length && ids.ours !== ids.theirs) {
      const declaration = { name, entry, declaredAt: [section, name], options: () => manifestOptions(this.session, folder) };
      side = sideOfLockedVersion(report, declaration, specifiers, versionsOf(ids), specifier);
      id = ids[side];
    }
    if (id === undefined) {
      report.impasse(entry, `${side} locked it under an override that ${otherSide(side)} changed, and no locked version is known to suit`);
      id = ids[side]!;
    }
    if (!isLink(id)) return { name, section, specifier, id, link: undefined };

    const { key, reference } = own[side]!;
    const asWritten = specifier.startsWith('link:') || (key === id && locks[side].importers.has(folder));
    const link = asWritten && isLink(reference) ? reference : linkFromImporter(folder, id);
    return { name, section, specifier, id: linkFromRoot(folder, link), link };
  }

  private afterMoves(id: string): string {
    const folder = this.moves.size > 0 && isLink(id) ? this.moves.get(id.slice('link:'.length)) : undefined;
    return folder === undefined ? id : `link:${folder}`;
  }

  /** Whether the side locked the dependency under the catalog entry and the overrides that the merge has. */
  private isCurrent(side: Side, dependency: Dependency): boolean {
    const { name, key, specifier } = dependency;
    const lock = this.session.locks[side];
    const effect = this.effectOn(side, dependency);
    if (effect.kind === 'forced') return accepts(effect.value, name, lock.package(idOf(key))) === true;
    if (effect.kind === 'lifted') return false;
    const catalog = catalogOf(specifier);
    const merged = catalog === undefined ? undefined : this.catalogs.use(catalog, name);
    return !merged || (catalogEntry(lock, catalog!, name) ?? merged).version === merged.version;
  }

  /** What the other side locked for the override or the catalog entry that it changed. */
  private replacementFor(side: Side, dependency: Dependency): string | undefined {
    const { name, specifier } = dependency;
    const effect = this.effectOn(side, dependency);
    if (effect.kind === 'lifted') return undefined;
    // A path in an override is rewritten for each importer.
    if (effect.kind === 'forced') return /^(?:link|file):/.test(effect.value) ? undefined : this.overrides.lockedFor(name, effect.value);
    const catalog = catalogOf(specifier)!;
    const { version } = this.catalogs.use(catalog, name)!;
    const packages = SIDES.flatMap((own) => {
      const lock = this.session.locks[own];
      return usesOf(lock, catalog, name).flatMap(({ key }) => lock.package(idOf(key)) ?? []);
    });
    return packages.find((pkg) => pkg.version === version || pkg.id === `${name}@${version}`)?.id;
  }
}
