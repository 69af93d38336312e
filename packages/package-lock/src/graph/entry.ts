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

/** In npm's order: where two sections list a name, the later one counts. */
const PACKAGE_SECTIONS = ['peerDependencies', 'dependencies', 'optionalDependencies'];
const PROJECT_SECTIONS = [...PACKAGE_SECTIONS, 'devDependencies'];

export function edgesOf(entry: Entry, isProject: boolean): Edge[] {
  const edges: Edge[] = [];
  for (const section of isProject ? PROJECT_SECTIONS : PACKAGE_SECTIONS) {
    const specifiers = entry[section];
    if (specifiers === undefined || !isObject(specifiers)) continue;
    if (edges.length > 0) edges.push(...edges.splice(0).filter(({ name }) => !Object.hasOwn(specifiers, name)));
    const peer = section === 'peerDependencies';
    for (const name in specifiers) {
      const optional = peer ? Boolean(objectAt(objectAt(entry, 'peerDependenciesMeta'), name)?.optional) : section === 'optionalDependencies';
      edges.push({ name, specifier: String(specifiers[name]), section, peer, optional });
    }
  }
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
