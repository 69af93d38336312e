import { satisfies, unalias } from '@drivers/npm';
import { objectAt } from '../json.js';
import { versionOf, type Edge, type Entry } from './entry.js';

/** A folder of the installed tree, in one of the three files or in the result. */
export interface Place<Self> {
  readonly location: string;
  /** The name that it is required by. */
  readonly name: string;
  readonly entry: Entry;
  readonly edges: readonly Edge[];
  /** Where Node looks next. */
  readonly parent: Self | undefined;
  /** What its `node_modules` holds. */
  readonly children: ReadonlyMap<string, Self>;
  /** The root, a workspace or a linked folder: it has a `package.json` of the user's. */
  readonly isProject: boolean;
  /** It comes inside another package, through that one's bundle or shrinkwrap. */
  readonly sealed: boolean;
  /** The folder that a link points at. */
  readonly target: Self | undefined;
}

/** The nearest `node_modules/<name>` at or above `from`. */
export function resolve<P extends Place<P>>(from: P | undefined, name: string): P | undefined {
  for (let host = from; host; host = host.parent) {
    const found = host.children.get(name);
    if (found) return found;
  }
  return undefined;
}

const edgesByName = new WeakMap<readonly Edge[], Map<string, Edge>>();

export function edgeOf({ edges }: { readonly edges: readonly Edge[] }, name: string): Edge | undefined {
  if (!edgesByName.has(edges)) edgesByName.set(edges, new Map(edges.map((edge) => [edge.name, edge])));
  return edgesByName.get(edges)!.get(name);
}

export function isWithin<P extends Place<P>>(place: P | undefined, host: P): boolean {
  while (place && place !== host) place = place.parent;
  return place !== undefined;
}

/** Whether a package is what `specifier` asks for; `undefined` if a lockfile cannot tell, as for a tag or a git branch. */
export function meets(specifier: string, name: string, entry: Entry): boolean | undefined {
  const { version = '' } = entry;
  const operator = specifier.length === version.length + 1 ? specifier[0] : undefined;
  if (specifier === version || ((operator === '^' || operator === '~') && specifier.endsWith(version))) return true;
  const { range } = unalias(name, specifier);
  return range === '*' || range === '' || satisfies(version, range);
}

/** Whether `to` is provably not what `from` asks for. */
export function violates<P extends Place<P>>(from: P, { name, specifier }: Edge, to: P): boolean {
  const { entry } = to.target ?? to;
  if (meets(specifier, name, entry) !== false) return false;
  // npm links a workspace whatever the root asks for.
  if (to.target && from.location === '' && from.entry.workspaces) return false;
  const accepted = objectAt(from.entry, 'acceptDependencies')?.[name];
  return typeof accepted !== 'string' || meets(accepted, name, entry) === false;
}

/** What to call it in a message. */
export function labelOf<P extends Place<P>>({ isProject, location, name, entry, target }: P): string {
  if (isProject) return location || 'the root project';
  return `${name}@${target?.entry.version ?? versionOf(entry)}`;
}
