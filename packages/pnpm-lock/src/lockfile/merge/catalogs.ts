import { sideToTake, type Side, type Three } from '@drivers/core';
import { mapThree, otherSide, SIDES } from '@drivers/core/internal';
import { ruleOnSpecifier } from '@drivers/npm';
import { asMapping, asText, sameValue, type Mapping, type Value } from '../../yaml/value.js';
import type { Dependency } from '../entries.js';
import type { Lockfile } from '../lockfile.js';
import { sideOfLockedVersion } from './locked.js';
import { underOptions, workspaceOptions, type Session } from './session.js';

export interface CatalogEntry {
  readonly specifier: string;
  readonly version: string;
}

/** The name of the catalog that a specifier refers to. */
export function catalogOf(specifier: string): string | undefined {
  return specifier.startsWith('catalog:') ? specifier.slice('catalog:'.length).trim() || 'default' : undefined;
}

export function catalogEntry({ header }: Lockfile, catalog: string, name: string): CatalogEntry | undefined {
  const fields = asMapping(asMapping(asMapping(header.get('catalogs')).get(catalog)).get(name));
  const [specifier, version] = [asText(fields.get('specifier')), asText(fields.get('version'))];
  return specifier === undefined || version === undefined ? undefined : { specifier, version };
}

export function usesOf({ importers }: Lockfile, catalog: string, name: string): Dependency[] {
  const dependencies = [...importers.values()].flatMap((importer) => importer.dependencies.get(name) ?? []);
  return dependencies.filter(({ specifier }) => catalogOf(specifier) === catalog);
}

/** A lockfile has only the entries that an importer uses, so each is merged when a merged importer asks for it. */
export class Catalogs {
  private readonly merged = new Map<string, Map<string, CatalogEntry | undefined>>();

  constructor(private readonly session: Session) {}

  use(catalog: string, name: string): CatalogEntry | undefined {
    const entries = this.merged.get(catalog) ?? new Map<string, CatalogEntry | undefined>();
    this.merged.set(catalog, entries);
    if (!entries.has(name)) entries.set(name, this.merge(catalog, name));
    return entries.get(name);
  }

  private merge(catalog: string, name: string): CatalogEntry | undefined {
    const { locks, report } = this.session;
    const entry = ['catalogs', catalog, name];
    const entries = mapThree(locks, (lock) => catalogEntry(lock, catalog, name));
    const without = SIDES.find((side) => !entries[side]);
    if (without) {
      if (entries.base && usesOf(locks[without], catalog, name).length === 0 && report.conflicts.size === 0) {
        report.impasse(
          entry,
          `${otherSide(without)} added a use of it, but ${without} dropped its last one and may have taken it out of the catalog`,
        );
      }
      return entries[otherSide(without)];
    }

    const specifiers = mapThree(entries, (own) => own?.specifier);
    const specifier = specifiers[sideToTake(specifiers) ?? this.settle(catalog, name, specifiers)]!;
    const versions = mapThree(entries, (own) => own?.version);
    const declaration = { name, entry, declaredAt: ['catalog', name], options: () => workspaceOptions(this.session) };
    return { specifier, version: versions[sideOfLockedVersion(report, declaration, specifiers, versions, specifier)]! };
  }

  private settle(catalog: string, name: string, specifiers: Three<string | undefined>): Side {
    const options = workspaceOptions(this.session);
    const ruling = underOptions(options, ['catalogs', catalog, name], ruleOnSpecifier(specifiers, options));
    return this.session.report.settle(
      ['catalogs', catalog, name],
      catalog === 'default' ? underOptions(options, ['catalog', name], ruling) : ruling,
    );
  }

  /** The entries in use, and those that pnpm left behind on both sides. */
  toValue(): Value | undefined {
    const { locks } = this.session;
    const own = mapThree(locks, ({ header }) => asMapping(header.get('catalogs')));
    own.ours.forEach((entries, catalog) => {
      asMapping(entries).forEach((fields, name) => {
        const isLeftOver = (): boolean => SIDES.every((side) => usesOf(locks[side], catalog, name).length === 0);
        if (!this.merged.get(catalog)?.has(name) && sameValue(fields, asMapping(own.theirs.get(catalog)).get(name)) && isLeftOver())
          this.use(catalog, name);
      });
    });
    const catalogs = new Map<string, Mapping>();
    for (const catalog of [...this.merged.keys()].sort()) {
      const entries = this.merged.get(catalog)!;
      const names = [...entries.keys()].filter((name) => entries.get(name)).sort();
      if (names.length > 0) catalogs.set(catalog, new Map(names.map((name) => [name, new Map(Object.entries(entries.get(name)!))])));
    }
    return catalogs.size > 0 ? catalogs : undefined;
  }
}
