import type { Root } from '../../yaml/serialise.js';
import type { Block } from '../../yaml/sheet.js';
import { Catalogs } from './catalogs.js';
import { deriveNeeds } from './flags.js';
import type { Target } from './graph.js';
import { mergeHeader } from './header.js';
import { mergeImporters } from './importers.js';
import { checkInjectedProjects } from './injected.js';
import { Naming } from './naming.js';
import { Overrides } from './overrides.js';
import { Pool } from './pool.js';
import { resolve } from './resolve.js';
import type { Session } from './session.js';
import { unify } from './unify.js';
import { hasFlagsOf, writeImporter, writeSheet, writeSnapshot } from './write.js';

/** Merges one YAML document of a lockfile as a graph. */
export function mergeSheet(session: Session): Root[] {
  const header = new Map(mergeHeader(session));
  const overrides = new Overrides(session, header);
  const catalogs = new Catalogs(session);
  const projects = mergeImporters(session, overrides, catalogs);
  checkInjectedProjects(session);
  const used = catalogs.toValue();
  if (used !== undefined) header.set('catalogs', used);

  const pool = new Pool(session, header, overrides, projects);
  const { instances, roots } = resolve(session, header, pool, projects);
  const naming = new Naming(session, header, pool);
  const final = unify(session, instances, naming);
  const keyOf = (target: Target): string => naming.keyOf(final(target));
  deriveNeeds(projects, roots, final);

  const { major } = session.locks.ours;
  const snapshots: Block[] = [];
  const details: Block[] = [];
  pool.fixed.forEach((vertex) => {
    if (vertex.needs === 0) return;
    const model = vertex.fixed!;
    const { key, edges, block } = model;
    snapshots.push(hasFlagsOf(vertex, major, block) ? block : writeSnapshot(session, { vertex, model, key, edges, transitivePeers: [] }));
    details.push(vertex.pkg.block);
  });
  const reached = instances.filter(({ needs }) => needs !== 0);
  reached.forEach((vertex) => {
    const edges = vertex.arcs.map(({ name, optional, target }) => ({ name, key: keyOf(target), optional }));
    const model = vertex.placed.ours ?? vertex.placed.theirs;
    snapshots.push(writeSnapshot(session, { vertex, model, key: keyOf(vertex), edges, transitivePeers: naming.transitivePeersOf(vertex) }));
  });
  new Set(reached.map(({ pkg }) => pkg.block)).forEach((block) => details.push(block));

  return writeSheet(session, header, {
    importers: projects.map((project, index) => writeImporter(session, project, roots[index]!.map(keyOf))),
    ...(major === 6 ? { packages: snapshots } : { packages: details, snapshots }),
  });
}
