import { ParseError, type Note } from '@drivers/core';
import { driftFromManifest, INSTALLED_SECTIONS, readManifest, specifiersIn, type Manifest } from '@drivers/npm';
import { posix } from 'node:path';
import { readSettings } from '../workspace/parse.js';
import { asMapping, asText, asTextMap, fromJson, type Mapping } from '../yaml/value.js';
import type { Importer } from './entries.js';
import { idOf } from './keys.js';
import type { Lockfile } from './lockfile.js';
import { settingOf } from './merge/header.js';
import { accepts, readOverrides } from './merge/overrides.js';

const WORKSPACE = 'pnpm-workspace.yaml';

type ReadSibling = (path: string) => string | undefined;

/** The specifiers that pnpm records for a manifest, by section. A package that is listed twice counts once. */
function declaredIn(manifest: Manifest, importer: Importer, lock: Lockfile): Map<string, Map<string, string>> {
  const sections = new Map(INSTALLED_SECTIONS.map((section) => [section, new Map<string, string>()]));
  const seen = new Set<string>();
  for (const section of ['optionalDependencies', 'dependencies', 'devDependencies', 'peerDependencies']) {
    specifiersIn(manifest, section).forEach((specifier, name) => {
      const isPeer = section === 'peerDependencies';
      const excluded = specifier.startsWith('link:') && settingOf(lock.header, 'excludeLinksFromLockfile') === true;
      const installed = !isPeer || importer.dependencies.has(name) || settingOf(lock.header, 'autoInstallPeers') === true;
      if (!seen.has(name) && installed && !excluded) sections.get(isPeer ? 'dependencies' : section)!.set(name, specifier);
      seen.add(name);
    });
  }
  return sections;
}

function checkImporter(lock: Lockfile, importer: Importer, readSibling: ReadSibling): Note[] {
  const entry = ['importers', importer.folder];
  const path = posix.join(importer.folder, 'package.json');
  const text = readSibling(path);
  if (text === undefined) {
    const isElsewhere = ['package.yaml', 'package.json5'].some((name) => readSibling(posix.join(importer.folder, name)) !== undefined);
    if (isElsewhere || importer.dependencies.size === 0) return [];
  }
  const manifest = readManifest(text);
  if (typeof manifest === 'string') return [{ entry, message: `${path} ${manifest}` }];

  const dependencies = [...importer.dependencies.values()];
  const outOfRange = dependencies.flatMap(({ name, section, specifier, key }) => {
    const pkg = lock.package(idOf(key));
    const isWrong = pkg && !pkg.version.includes('-') && pkg.id === `${pkg.name}@${pkg.version}` && accepts(specifier, name, pkg) === false;
    return isWrong ? [{ entry: [...entry, section, name], message: `${pkg.id} does not satisfy ${specifier}` }] : [];
  });
  // A hook or an extension may rewrite a manifest in any way, and an override replaces the specifier.
  if (lock.header.has('pnpmfileChecksum') || (lock.major === 6 && readSibling('.pnpmfile.cjs') !== undefined)) return outOfRange;
  const rewritten = new Set(readOverrides(lock.header).map(({ name }) => name));
  const ignored = lock.header.has('ignoredOptionalDependencies');
  const drift = [...declaredIn(manifest, importer, lock)].flatMap(([section, declared]) => {
    const recorded = new Map(dependencies.filter((own) => own.section === section).map(({ name, specifier }) => [name, specifier]));
    const isExcused = (name: string): boolean =>
      (rewritten.has(name) &&
        declared.has(name) &&
        (recorded.has(name) || readOverrides(lock.header).some(({ value }) => value === '-'))) ||
      (ignored && section === 'optionalDependencies' && !recorded.has(name));
    return driftFromManifest(declared, recorded, [...entry, section], path).filter((note) => !isExcused(note.entry.at(-1)!));
  });
  return [...drift, ...outOfRange];
}

function checkCatalogs({ header }: Lockfile, settings: Mapping): Note[] {
  return [...asMapping(header.get('catalogs'))].flatMap(([catalog, entries]) => {
    const declared = asTextMap(
      asMapping(settings.get('catalogs')).get(catalog) ?? (catalog === 'default' ? settings.get('catalog') : undefined),
    );
    const recorded = new Map([...asMapping(entries)].map(([name, fields]) => [name, asText(asMapping(fields).get('specifier')) ?? '']));
    // Only the entries that are in use are recorded.
    return driftFromManifest(new Map([...declared].filter(([name]) => recorded.has(name))), recorded, ['catalogs', catalog], WORKSPACE);
  });
}

/** The versions of pnpm differ in which file they heed, so the lockfile may follow either, or both. */
function checkOverrides({ header }: Lockfile, settings: Mapping, root: Mapping): Note[] {
  const inManifest = new Map([...asTextMap(root.get('resolutions')), ...asTextMap(asMapping(root.get('pnpm')).get('overrides'))]);
  const inWorkspace = asTextMap(settings.get('overrides'));
  const recorded = asTextMap(header.get('overrides'));
  const driftFrom = (declared: ReadonlyMap<string, string>, path: string): Note[] =>
    driftFromManifest(declared, recorded, ['overrides'], path).filter(({ entry }) => {
      // `$name` and `catalog:` are recorded as what they stand for.
      return !recorded.has(entry[1]!) || !/^(?:\$|catalog:)/.test(declared.get(entry[1]!) ?? '');
    });
  if (inWorkspace.size === 0) return driftFrom(inManifest, 'package.json');
  const readings = [driftFrom(inWorkspace, WORKSPACE), driftFrom(new Map([...inManifest, ...inWorkspace]), WORKSPACE)];
  if (inManifest.size > 0) readings.push(driftFrom(inManifest, 'package.json'));
  return readings.sort((a, b) => a.length - b.length)[0]!;
}

/** Compares a lockfile with the manifests and the `pnpm-workspace.yaml` that it was resolved from. */
export function checkDeclarations(lock: Lockfile, readSibling: ReadSibling): Note[] {
  const faults = [...lock.importers.values()].flatMap((importer) => checkImporter(lock, importer, readSibling));
  const workspace = readSibling(WORKSPACE);
  // A project with a lockfile of its own takes catalogs and overrides from a workspace root further up.
  const above = ['..', '../..', '../../..'];
  if (workspace === undefined && above.some((folder) => readSibling(`${folder}/${WORKSPACE}`) !== undefined)) return faults;
  try {
    const settings = readSettings(workspace ?? '');
    const root = readManifest(readSibling('package.json'));
    const overrides = typeof root === 'string' ? [] : checkOverrides(lock, settings, asMapping(fromJson(root)));
    return [...faults, ...checkCatalogs(lock, settings), ...overrides];
  } catch (error) {
    if (error instanceof ParseError) return [...faults, { entry: [], message: `${WORKSPACE} cannot be read: ${error.message}` }];
    throw error;
  }
}
