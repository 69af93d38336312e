import { isObject, objectAt, type JsonObject } from '../json.js';

/** A value of the `packages` map. */
export interface Entry extends JsonObject {
  readonly name?: string;
  readonly version?: string;
  readonly resolved?: string;
  readonly integrity?: string;
}

export interface Edge {
  readonly name: string;
  readonly specifier: string;
  /** The section that lists it. */
  readonly section: string;
  readonly peer: boolean;
  readonly optional: boolean;
}

function withSection(earlier: Edge[], entry: Entry, section: string): Edge[] {
  const specifiers = entry[section];
  if (!isObject(specifiers)) return earlier;
  const edges = earlier.length === 0 ? earlier : earlier.filter(({ name }) => !Object.hasOwn(specifiers, name));
  const peer = section === 'peerDependencies';
  for (const name in specifiers) {
    const optional = peer ? Boolean(objectAt(objectAt(entry, 'peerDependenciesMeta'), name)?.optional) : section === 'optionalDependencies';
    edges.push({ name, specifier: String(specifiers[name]), section, peer, optional });
  }
  return edges;
}

const knownEdges = new WeakMap<Entry, readonly Edge[]>();

/** In npm's order: where two sections list a name, the later one counts. */
export function edgesOf(entry: Entry, isProject: boolean): readonly Edge[] {
  const known = isProject ? undefined : knownEdges.get(entry);
  if (known) return known;
  let edges: Edge[] = [];
  if (entry.peerDependencies) edges = withSection(edges, entry, 'peerDependencies');
  if (entry.dependencies) edges = withSection(edges, entry, 'dependencies');
  if (entry.optionalDependencies) edges = withSection(edges, entry, 'optionalDependencies');
  if (isProject) return withSection(edges, entry, 'devDependencies');
  knownEdges.set(entry, edges);
  return edges;
}

/** Whether a registry served it, so that its name and version identify it. Otherwise its `resolved` does. */
export function isFromRegistry({ resolved, version, link }: Entry): boolean {
  if (!resolved) return true;
  if (link || !version || !resolved.startsWith('http')) return false;
  return (resolved.includes('/-/') || resolved.includes('/download/')) && resolved.includes(version);
}

/** The version, or the source where the version does not identify it. */
export function versionOf(entry: Entry): string {
  return isFromRegistry(entry) ? (entry.version ?? 'no version') : entry.resolved!;
}
