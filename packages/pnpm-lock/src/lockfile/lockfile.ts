import { ParseError } from '@drivers/core';
import { INSTALLED_SECTIONS } from '@drivers/npm';
import { fieldOf, unquote, valueOf } from '../yaml/regular.js';
import type { Block, Sheet } from '../yaml/sheet.js';
import { asMapping, asText, asTextMap, type Mapping, type Value } from '../yaml/value.js';
import { idOf, isLink, keyOfReference, linkFromRoot, splitName, type Major } from './keys.js';

/** What pnpm 11 and later record, in a document of its own, about the tools that install the project. */
export const TOOL_SECTIONS: readonly string[] = ['configDependencies', 'packageManagerDependencies'];
export const IMPORTER_SECTIONS: readonly string[] = [...INSTALLED_SECTIONS, ...TOOL_SECTIONS];

/** In version 6, a lone project's fields stand at the top level. */
export const IMPORTER_FIELDS: readonly string[] = [...INSTALLED_SECTIONS, 'dependenciesMeta', 'publishDirectory'];

export interface Edge {
  readonly name: string;
  /** A snapshot's key, or a `link:` from the lockfile's folder. */
  readonly key: string;
  readonly optional: boolean;
}

/** A package with one choice of peers. */
export interface Snapshot {
  readonly key: string;
  readonly id: string;
  readonly block: Block;
  readonly edges: readonly Edge[];
}

export interface Peer {
  readonly range: string;
  readonly optional: boolean;
}

export interface Package {
  readonly id: string;
  readonly name: string;
  /** Where no version is recorded, the source stands in for it. */
  readonly version: string;
  /** In version 6, that of its first snapshot. */
  readonly block: Block;
  readonly peers: ReadonlyMap<string, Peer>;
}

export interface Dependency extends Edge {
  readonly section: string;
  readonly specifier: string;
  /** As it is written. */
  readonly reference: string;
}

export interface Importer {
  readonly folder: string;
  /** Absent where the fields stand at the top level. */
  readonly block: Block | undefined;
  readonly fields: Mapping;
  readonly dependencies: ReadonlyMap<string, Dependency>;
}

/** One document of a lockfile, as a graph. */
export interface Lockfile {
  readonly major: Major;
  readonly sheet: Sheet;
  /** The top-level values that are not part of the graph. */
  readonly header: Mapping;
  readonly importers: ReadonlyMap<string, Importer>;
  readonly packages: ReadonlyMap<string, Package>;
  readonly snapshots: ReadonlyMap<string, Snapshot>;
  /** The snapshots of each package. */
  readonly instances: ReadonlyMap<string, readonly Snapshot[]>;
}

const NO_PEERS: ReadonlyMap<string, Peer> = new Map();
const EDGE_LISTS = /\n {4}(dependencies|optionalDependencies):(?=\n)/g;
const EDGE = /\n {6}('[^\n]*?'|[^\n]*?): ([^\n]*)/y;

function readEdges(major: Major, block: Block): Edge[] {
  const edges: Edge[] = [];
  if (block.value !== undefined) {
    for (const list of ['dependencies', 'optionalDependencies']) {
      for (const [name, reference] of asTextMap(fieldOf(block, list))) {
        edges.push({ name, key: keyOfReference(major, name, reference), optional: list !== 'dependencies' });
      }
    }
    return edges;
  }
  // Most of a lockfile's lines are these, so they are read without building values.
  for (let list = EDGE_LISTS.exec(block.text); list; list = EDGE_LISTS.exec(block.text)) {
    EDGE.lastIndex = EDGE_LISTS.lastIndex;
    for (let line = EDGE.exec(block.text); line; line = EDGE.exec(block.text)) {
      const name = unquote(line[1]!);
      edges.push({ name, key: keyOfReference(major, name, unquote(line[2]!)), optional: list[1] !== 'dependencies' });
    }
  }
  return edges;
}

function readPeers(block: Block): ReadonlyMap<string, Peer> {
  if (!block.text.includes(' peerDependencies')) return NO_PEERS;
  const ranges = asMapping(fieldOf(block, 'peerDependencies'));
  const meta = asMapping(fieldOf(block, 'peerDependenciesMeta'));
  const peers = new Map<string, Peer>();
  ranges.forEach((range, name) => peers.set(name, { range: String(range), optional: asMapping(meta.get(name)).get('optional') === true }));
  return peers;
}

export function readPackage(id: string, block: Block): Package {
  const { name, rest = id } = splitName(id);
  if (/^\d[^/:]*$/.test(rest) && !name.includes(':')) return { id, name, version: rest, block, peers: readPeers(block) };
  const field = (key: string): string | undefined => asText(fieldOf(block, key));
  return { id, name: field('name') ?? name, version: field('version') ?? rest, block, peers: readPeers(block) };
}

function readImporter(major: Major, folder: string, fields: Mapping, block?: Block): Importer {
  const dependencies = new Map<string, Dependency>();
  for (const section of IMPORTER_SECTIONS) {
    asMapping(fields.get(section)).forEach((value, name) => {
      const [specifier, reference] = [asText(asMapping(value).get('specifier')), asText(asMapping(value).get('version'))];
      if (specifier === undefined || reference === undefined) throw new ParseError(`${name} of importer ${folder} lacks a specifier or a version`);
      const key = isLink(reference) ? linkFromRoot(folder, reference) : keyOfReference(major, name, reference);
      dependencies.set(name, { name, key, optional: section === 'optionalDependencies', section, specifier, reference });
    });
  }
  return { folder, block, fields, dependencies };
}

/** Reads a section. What `known` has with the same text is shared: it saves time, and lets a merge compare by identity. */
function readSection<T extends { block: Block | undefined }>(
  blocks: ReadonlyMap<string, Block> | undefined,
  known: ReadonlyMap<string, T> | undefined,
  read: (block: Block) => T,
): Map<string, T> {
  const entries = new Map<string, T>();
  blocks?.forEach((block, key) => {
    const twin = known?.get(key);
    entries.set(key, twin?.block?.text === block.text ? twin : read(block));
  });
  return entries;
}

export function readLockfile(sheet: Sheet, major: Major, relative?: Lockfile): Lockfile {
  const known = relative?.major === major ? relative : undefined;
  const header = new Map<string, Value>([...sheet.roots].map(([key, block]) => [key, valueOf(block)]));
  const importers = readSection(sheet.sections.get('importers'), known?.importers, (block) =>
    readImporter(major, block.key, asMapping(valueOf(block)), block),
  );
  if (!sheet.sections.has('importers')) {
    importers.set('.', readImporter(major, '.', new Map([...header].filter(([key]) => IMPORTER_FIELDS.includes(key)))));
    for (const key of IMPORTER_FIELDS) header.delete(key);
  }

  const snapshots = readSection(sheet.sections.get(major === 6 ? 'packages' : 'snapshots'), known?.snapshots, (block) => ({
    key: block.key,
    id: idOf(block.key),
    block,
    edges: readEdges(major, block),
  }));
  const instances = new Map<string, Snapshot[]>();
  snapshots.forEach((snapshot) => instances.get(snapshot.id)?.push(snapshot) ?? instances.set(snapshot.id, [snapshot]));

  const details = major === 6 ? new Map([...instances].map(([id, [first]]) => [id, first!.block])) : sheet.sections.get('packages');
  const packages = readSection(details, known?.packages, (block) => readPackage(idOf(block.key), block));
  return { major, sheet, header, importers, packages, snapshots, instances };
}
