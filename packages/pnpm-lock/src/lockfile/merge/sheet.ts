import type { Piece } from '../../yaml/formatted.js';
import type { Block } from '../../yaml/sheet.js';
import { deriveFlags } from './flags.js';
import { mergeHeader } from './header.js';
import { Importers } from './importers.js';
import { Naming } from './naming.js';
import { Overrides } from './overrides.js';
import { Packages } from './packages.js';
import { resolve, type Instance } from './resolve.js';
import type { Session } from './session.js';
import { unify } from './unify.js';
import { writeImporter, writeSheet, writeSnapshot } from './write.js';

/** Merges one YAML document of a lockfile as a graph. */
export function mergeSheet(session: Session): Piece[] {
  const header = new Map(mergeHeader(session));
  const overrides = new Overrides(session, header);
  const importers = new Importers(session, overrides);
  const projects = importers.merge();
  const catalogs = importers.catalogs.toValue();
  if (catalogs !== undefined) header.set('catalogs', catalogs);

  const graph = resolve(session, header, new Packages(session, overrides), projects);
  const naming = new Naming(session, header);
  const final = unify(session, graph, naming);

  const snapshots: Block[] = [];
  const details = new Set<Block>();
  deriveFlags(projects, graph.roots, final).forEach(({ optional, dev }, vertex) => {
    const instance = vertex as Instance;
    const edges = instance.arcs.map((arc) => ({ name: arc.name, optional: arc.optional, key: naming.keyOf(final(arc.target)) }));
    snapshots.push(writeSnapshot(session, { instance, key: naming.keyOf(instance), edges, transitivePeers: naming.transitivePeersOf(instance), optional, dev }));
    details.add(instance.pkg.block);
  });
  return writeSheet(session, header, {
    importers: projects.map((project, index) => writeImporter(session, project, graph.roots[index]!.map((target) => naming.keyOf(final(target))))),
    ...(session.locks.ours.major === 6 ? { packages: snapshots } : { packages: [...details], snapshots }),
  });
}
