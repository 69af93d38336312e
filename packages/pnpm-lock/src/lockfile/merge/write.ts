import { byCodeUnit, changedOrOurs, mapThree, SIDES } from '@drivers/core/internal';
import { fieldOf, valueOf } from '../../yaml/lines.js';
import { printBlock } from '../../yaml/print.js';
import type { Root } from '../../yaml/serialise.js';
import { blockOf, type Block } from '../../yaml/sheet.js';
import { asMapping, asTexts, sameValue, type Mapping, type Value } from '../../yaml/value.js';
import type { Edge, Snapshot } from '../entries.js';
import { referenceTo, type Major } from '../keys.js';
import { inFieldOrder, orderImporterFields, orderRoots } from '../order.js';
import { devFlag, isOptional } from './flags.js';
import type { Vertex } from './graph.js';
import type { Project } from './importers.js';
import { detailsOf, sameDetails, SNAPSHOT_FIELDS } from './packages.js';
import type { Session } from './session.js';

/** All that is written for one snapshot. */
export interface FinalSnapshot {
  readonly vertex: Vertex;
  /** A side's snapshot of the package, for the fields that this driver does not know. */
  readonly model: Snapshot | undefined;
  readonly key: string;
  readonly edges: readonly Edge[];
  readonly transitivePeers: readonly string[];
}

function printed(key: string, value: Value, indent: 0 | 2): Block {
  return blockOf(key, printBlock(key, value, indent), value);
}

export function hasFlagsOf(vertex: Vertex, major: Major, { text }: Block): boolean {
  if (text.includes('\n    optional: true\n') !== isOptional(vertex)) return false;
  if (major > 6) return true;
  const dev = devFlag(vertex);
  return dev === undefined ? !text.includes('\n    dev: ') : text.includes(dev ? '\n    dev: true\n' : '\n    dev: false\n');
}

function says(major: Major, { edges, block }: Snapshot, final: FinalSnapshot): boolean {
  const has = ({ name, key, optional }: Edge): boolean =>
    edges.some((edge) => edge.name === name && edge.key === key && edge.optional === optional);
  if (edges.length !== final.edges.length || !final.edges.every(has) || !hasFlagsOf(final.vertex, major, block)) return false;
  if (!sameValue(asTexts(fieldOf(block, 'transitivePeerDependencies')), final.transitivePeers)) return false;
  return major > 6 || sameDetails(block, final.vertex.pkg.block);
}

/** A side's block, if it says the same. */
export function writeSnapshot({ locks }: Session, final: FinalSnapshot): Block {
  const { major } = locks.ours;
  const { key, edges, transitivePeers, vertex } = final;
  const [ours, theirs] = [locks.ours.snapshot(key), locks.theirs.snapshot(key)];
  if (ours && says(major, ours, final)) return ours.block;
  if (theirs && says(major, theirs, final)) return theirs.block;

  const { pkg, patch } = vertex;
  const model = ours ?? theirs ?? final.model;
  const others = [...asMapping(model && valueOf(model.block))].filter(([field]) => !SNAPSHOT_FIELDS.includes(field) || field === 'id');
  const fields = new Map<string, Value>(major === 6 ? detailsOf(pkg.block) : others);
  for (const optional of [false, true]) {
    const list = edges.filter((edge) => edge.optional === optional).sort((a, b) => byCodeUnit(a.name, b.name));
    const references = new Map(list.map((edge) => [edge.name, referenceTo(major, edge.name, edge.key)]));
    if (references.size > 0) fields.set(optional ? 'optionalDependencies' : 'dependencies', references);
  }
  if (transitivePeers.length > 0) fields.set('transitivePeerDependencies', transitivePeers);
  if (isOptional(vertex)) fields.set('optional', true);
  if (major === 6) {
    const dev = devFlag(vertex);
    if (dev !== undefined) fields.set('dev', dev);
    if (patch !== undefined) fields.set('patched', true);
    if (key[0] !== '/' && key !== pkg.id) fields.set('id', pkg.id);
  }
  return printed(key, inFieldOrder(fields), 2);
}

/** `keys` are those of the project's dependencies. */
export function writeImporter({ locks }: Session, { folder, versions, dependencies, fields }: Project, keys: readonly string[]): Block {
  const { major } = locks.ours;
  const references = dependencies.map(({ name, link }, index) => link ?? referenceTo(major, name, keys[index]!));
  for (const side of SIDES) {
    const own = versions[side];
    if (own?.block?.key !== folder || own.dependencies.size !== dependencies.length) continue;
    const same = dependencies.every(({ name, section, specifier }, index) => {
      const dependency = own.dependencies.get(name);
      return dependency?.section === section && dependency.specifier === specifier && dependency.reference === references[index];
    });
    const names = new Set([...fields.keys(), ...dependencies.map(({ section }) => section)]);
    if (same && own.fields.size === names.size && [...fields].every(([field, value]) => sameValue(own.fields.get(field), value)))
      return own.block;
  }

  const value = new Map<string, Value>(fields);
  const sections = new Map<string, Map<string, Value>>();
  dependencies.forEach(({ name, section, specifier }, index) => {
    if (!sections.has(section)) value.set(section, sections.set(section, new Map()).get(section)!);
    sections.get(section)!.set(
      name,
      new Map([
        ['specifier', specifier],
        ['version', references[index]!],
      ]),
    );
  });
  const examples = SIDES.flatMap((side) => [...locks[side].importers.values()].map((importer) => [...importer.fields.keys()]));
  return printed(folder, new Map(orderImporterFields(major, [...value.keys()], examples).map((field) => [field, value.get(field)!])), 2);
}

/** Lays out one document. Each section's blocks are given in any order. */
export function writeSheet({ locks }: Session, header: Mapping, given: Readonly<Record<string, Block[]>>): Root[] {
  const roots = new Map(header);
  const sections = new Map(Object.entries(given).filter(([, blocks]) => blocks.length > 0));
  const isLoneProject = changedOrOurs(mapThree(locks, ({ sheet, importers }) => importers.size > 0 && !sheet.sections.has('importers')));
  const [first, second] = sections.get('importers') ?? [];
  if (isLoneProject && first?.key === '.' && !second) {
    asMapping(valueOf(first)).forEach((value, field) => roots.set(field, value));
    sections.delete('importers');
  }
  return orderRoots(
    [...roots.keys(), ...sections.keys()],
    SIDES.map((side) => locks[side].sheet.keys),
  ).map((key) => {
    const entries = sections.get(key)?.sort((a, b) => (a.key < b.key ? -1 : 1));
    return entries ? { key, entries } : printed(key, roots.get(key)!, 0);
  });
}
