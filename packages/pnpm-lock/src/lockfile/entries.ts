import { ParseError } from '@drivers/core';
import { INSTALLED_SECTIONS } from '@drivers/npm';
import { fieldOf, unquote } from '../yaml/lines.js';
import type { Block } from '../yaml/sheet.js';
import { asMapping, asText, asTextMap, type Mapping } from '../yaml/value.js';
import { idOf, isLink, keyOfReference, linkFromRoot, splitName, type Major } from './keys.js';

/** What pnpm 11 and later record, in a document of its own, about the tools that install the project. */
export const TOOL_SECTIONS: readonly string[] = ['configDependencies', 'packageManagerDependencies'];
export const IMPORTER_SECTIONS: readonly string[] = [...INSTALLED_SECTIONS, ...TOOL_SECTIONS];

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
  /** In version 6, the package as this entry describes it, once that has been asked for. */
  details: Package | undefined;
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

const NO_PEERS: ReadonlyMap<string, Peer> = new Map();
const REGISTRY_ID = /^(@?[^@:]+)@(\d[^/:]*)$/;
const EDGE_LISTS = /\n {4}(dependencies|optionalDependencies):(?=\n)/g;
/** The first form, an ordinary name with a version, is the common one and needs no decoding. */
const EDGE = /\n {6}(?:'?([\w@./-]+)'?: (\d+\.\d+\.[\w.+-]+(?:\(.*)?)(?=\n)|('[^\n]*?'|[^\n]*?): ([^\n]*))/y;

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
  const prefix = major === 6 ? '/' : '';
  for (let list = EDGE_LISTS.exec(block.text); list; list = EDGE_LISTS.exec(block.text)) {
    const optional = list[1] !== 'dependencies';
    EDGE.lastIndex = EDGE_LISTS.lastIndex;
    for (let line = EDGE.exec(block.text); line; line = EDGE.exec(block.text)) {
      const name = line[1] ?? unquote(line[3]!);
      edges.push({ name, key: line[2] ? `${prefix}${name}@${line[2]}` : keyOfReference(major, name, unquote(line[4]!)), optional });
    }
  }
  return edges;
}

export function readSnapshot(major: Major, block: Block): Snapshot {
  return { key: block.key, id: idOf(block.key), block, edges: readEdges(major, block), details: undefined };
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
  const registry = REGISTRY_ID.exec(id);
  if (registry) return { id, name: registry[1]!, version: registry[2]!, block, peers: readPeers(block) };
  const { name, rest = id } = splitName(id);
  const field = (key: string): string | undefined => asText(fieldOf(block, key));
  return { id, name: field('name') ?? name, version: field('version') ?? rest, block, peers: readPeers(block) };
}

export function readImporter(major: Major, folder: string, fields: Mapping, block?: Block): Importer {
  const dependencies = new Map<string, Dependency>();
  for (const section of IMPORTER_SECTIONS) {
    asMapping(fields.get(section)).forEach((value, name) => {
      const specifier = asText(asMapping(value).get('specifier'));
      const reference = asText(asMapping(value).get('version'));
      if (specifier === undefined || reference === undefined)
        throw new ParseError(`${name} of importer ${folder} lacks a specifier or a version`);
      const key = isLink(reference) ? linkFromRoot(folder, reference) : keyOfReference(major, name, reference);
      dependencies.set(name, { name, key, optional: section === 'optionalDependencies', section, specifier, reference });
    });
  }
  return { folder, block, fields, dependencies };
}
