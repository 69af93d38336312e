import type { CheckContext, EntryPath, Note } from '@drivers/core';
import { valueOf } from '../yaml/lines.js';
import type { Sheet } from '../yaml/sheet.js';
import { asMapping } from '../yaml/value.js';
import { checkDeclarations } from './check-declarations.js';
import { type Edge, type Snapshot } from './entries.js';
import { idOf, isLink, patchOf } from './keys.js';
import { Lockfile } from './lockfile.js';
import { catalogEntry, catalogOf } from './merge/catalogs.js';
import { patchFor } from './merge/patches.js';
import type { LockfileDocument } from './parse.js';

/** A merge copies or prints whole blocks, so only a `thorough` check looks inside them. */
function findRepeats(sheet: Sheet, thorough: boolean): Note[] {
  const entries = sheet.repeats.map(({ entry }) => entry);
  if (thorough) {
    sheet.roots.forEach((block) => valueOf(block, (path) => entries.push(path)));
    sheet.sections.forEach((blocks, section) => blocks.forEach((block) => valueOf(block, (path) => entries.push([section, ...path]))));
  }
  return entries.map((entry) => ({ entry, message: 'the key appears more than once' }));
}

/**
 * Dangling references, stale peers and orphans. Faults name packages rather than keys, so that one stays
 * the same fault when a merge rewrites a key. pnpm itself may tie a `deep` package to another peer than its parent has.
 */
function checkGraph(lock: Lockfile, deep: boolean): Note[] {
  const faults: Note[] = [];
  const reached = new Set<Snapshot>();
  const follow = (owner: () => EntryPath, edges: readonly Edge[], checkPeers: boolean): void => {
    for (let index = 0; index < edges.length; index++) {
      const { name, key } = edges[index]!;
      const snapshot = lock.snapshot(key);
      const pkg = snapshot && lock.packageOf(snapshot);
      if (snapshot) reached.add(snapshot);
      if (!pkg && !isLink(key)) faults.push({ entry: owner(), message: `it depends on ${idOf(key)}, which has no entry` });
      if (!pkg || !checkPeers || pkg.peers.size === 0) continue;
      for (const tie of snapshot.edges) {
        const supplied = pkg.peers.has(tie.name) && !isLink(tie.key) ? edges.find((edge) => edge.name === tie.name) : undefined;
        if (supplied && idOf(supplied.key) !== idOf(tie.key)) {
          faults.push({ entry: owner(), message: `${name} is tied to another ${tie.name} than the one beside it` });
        }
      }
    }
  };
  lock.importers.forEach(({ dependencies }, folder) => follow(() => ['importers', folder], [...dependencies.values()], true));
  reached.forEach(({ id, edges }) => follow(() => ['packages', lock.package(id)?.name ?? id], edges, deep));

  const orphan = (id: string): number => faults.push({ entry: ['packages', id], message: 'nothing depends on it' });
  if (reached.size < lock.snapshotBlocks.size) lock.snapshots().forEach((snapshot) => reached.has(snapshot) || orphan(snapshot.id));
  lock.packageBlocks.forEach((_, id) => lock.has(id) || orphan(id));
  return faults;
}

/** What an importer's specifier points at inside the lockfile: a catalog entry, or another project. */
function checkSpecifiers(lock: Lockfile): Note[] {
  const faults: Note[] = [];
  // A project with a publishDirectory is linked there.
  const isProject = (folder: string): boolean =>
    lock.importers.has(folder) || [...lock.importers.values()].some((other) => other.fields.has('publishDirectory'));
  lock.importers.forEach(({ dependencies }, folder) => {
    dependencies.forEach(({ name, section, specifier, key }) => {
      const fault = (message: string): number => faults.push({ entry: ['importers', folder, section, name], message });
      const catalog = catalogOf(specifier);
      if (catalog !== undefined && !isLink(key) && !catalogEntry(lock, catalog, name)) fault(`the catalog ${catalog} has no entry for it`);
      const linked = specifier.startsWith('workspace:') && isLink(key) ? key.slice('link:'.length).replace(/\/$/, '') : undefined;
      // Without a shared lockfile, the other projects are outside this one's folder.
      if (linked !== undefined && lock.importers.size > 1 && !isProject(linked))
        fault(`it links to ${linked}, which is not a project of the workspace`);
    });
  });
  return faults;
}

/** pnpm refuses to resolve while a patch applies to nothing, unless it is told to allow that. */
function findUnusedPatches(lock: Lockfile): Note[] {
  const unused = new Set(asMapping(lock.header.get('patchedDependencies')).keys());
  lock.suffixedKeys.forEach((keys, id) => {
    const pkg = keys.some(patchOf) ? lock.package(id) : undefined;
    if (pkg) unused.delete(patchFor(lock.header, pkg)?.key ?? '');
  });
  return [...unused].map((key) => ({ entry: ['patchedDependencies', key], message: 'the patch applies to no package' }));
}

/** During a merge, faults only count if both sides are free of them, so it also looks for what pnpm sometimes writes itself. */
export function check({ tools, project, major }: LockfileDocument, { readSibling }: CheckContext): Note[] {
  return [tools, project].flatMap((sheet) => {
    if (!sheet) return [];
    const lock = new Lockfile(sheet, major);
    const faults = [...findRepeats(sheet, readSibling !== undefined), ...checkGraph(lock, !readSibling), ...checkSpecifiers(lock)];
    if (!readSibling) return [...faults, ...findUnusedPatches(lock)];
    return sheet === project ? [...faults, ...checkDeclarations(lock, readSibling)] : faults;
  });
}
