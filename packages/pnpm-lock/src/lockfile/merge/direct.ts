import type { Side, Three } from '@drivers/core';
import { mapThree, otherSide, SIDES, type Version } from '@drivers/core/internal';
import { sidesWithSpecifier } from '@drivers/npm';
import type { Dependency, Importer } from '../entries.js';
import { idOf, isLink, linkFromImporter, linkFromRoot } from '../keys.js';
import { catalogEntry, catalogOf, usesOf, type Catalogs } from './catalogs.js';
import { sideOfLockedVersion, versionsOf } from './locked.js';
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

/** A project's folder in the merge, and its importer in each version. */
export interface Place {
  readonly folder: string;
  readonly versions: Three<Importer | undefined>;
}

/** Finds the package that goes with a direct dependency's merged specifier, leaving its peers open. */
export class DirectDependencies {
  constructor(
    private readonly session: Session,
    private readonly overrides: Overrides,
    private readonly catalogs: Catalogs,
    private readonly moves: ReadonlyMap<string, string>,
  ) {}

  private effectOn(version: Version, { name, key }: Dependency): Effect {
    if (!this.overrides.changed) return NO_EFFECT;
    return this.overrides.effectOn(version, undefined, name, this.session.locks[version].package(idOf(key)));
  }

  /** An importer records an override in place of the specifier, so a side that lacked the override is given it. */
  specifierOf(version: Version, dependency: Dependency): string | undefined {
    const effect = this.effectOn(version, dependency);
    return effect.kind !== 'forced' ? dependency.specifier : effect.value === '-' ? undefined : effect.value;
  }

  lock({ folder, versions }: Place, section: string, name: string, specifier: string): DirectDependency {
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
    const own = merged && catalogEntry(lock, catalog!, name);
    // An importer that was already out of step with its catalog does not follow it now.
    return !own || own.version === merged.version || own.version !== lock.package(idOf(key))?.version;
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
