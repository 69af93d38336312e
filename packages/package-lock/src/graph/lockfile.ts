import type { JsonObject } from '../json.js';
import { edgesOf, isFromRegistry, type Edge, type Entry } from './entry.js';
import type { Place } from './place.js';

const MODULES = 'node_modules/';

export class Package implements Place<Package> {
  readonly name: string;
  readonly isProject: boolean;
  /** The location of the folder whose `node_modules` holds it. */
  readonly hostLocation: string | undefined;
  readonly children = new Map<string, Package>();
  parent: Package | undefined;
  target: Package | undefined;
  private knownEdges: Edge[] | undefined;
  private knownId: string | undefined;

  constructor(readonly lockfile: Lockfile, readonly location: string, readonly entry: Entry) {
    let nameAt = location.lastIndexOf('/') + 1;
    const scopeAt = location.lastIndexOf('/', nameAt - 2) + 1;
    if (location[scopeAt] === '@') nameAt = scopeAt;
    const modulesAt = nameAt - MODULES.length;
    this.name = location.slice(nameAt);
    this.isProject = !location.endsWith(MODULES, nameAt) || (modulesAt > 0 && location[modulesAt - 1] !== '/');
    this.hostLocation = this.isProject ? undefined : location.slice(0, Math.max(modulesAt - 1, 0));
  }

  get edges(): readonly Edge[] {
    return (this.knownEdges ??= edgesOf(this.entry, this.isProject));
  }

  get sealed(): boolean {
    const { parent } = this;
    if (!parent || parent.isProject) return false;
    return Boolean(parent.entry.hasShrinkwrap || (this.entry.inBundle && parent.entry.bundleDependencies)) || parent.sealed;
  }

  /** Among packages of one `name`, equal for the same contents, wherever and in whichever file they are. */
  get id(): string {
    if (this.knownId === undefined) {
      const { entry } = this;
      const release = isFromRegistry(entry) ? (entry.version ?? '') : entry.resolved!;
      this.knownId = (entry.name && entry.name !== this.name ? `${entry.name}@${release}` : release) + (this.sealed ? ' sealed' : '');
    }
    return this.knownId;
  }
}

/** The nearest of `projects` whose folder holds `location`. A folder outside the root is not inside it. */
export function enclosingProject<P>(location: string, projects: ReadonlyMap<string, P>): P | undefined {
  for (let folder = location; folder !== '' && folder !== '..'; ) {
    folder = folder.slice(0, Math.max(folder.lastIndexOf('/'), 0));
    if (projects.has(folder)) return projects.get(folder);
  }
  return undefined;
}

/** One version of the file, as a graph. */
export class Lockfile {
  readonly packages = new Map<string, Package>();
  readonly projects = new Map<string, Package>();
  readonly root: Package;
  private byName: Map<string, Package[]> | undefined;

  constructor(readonly text: string, readonly data: JsonObject, readonly entries: Readonly<Record<string, Entry>>) {
    // npm leaves out a root that has nothing to say.
    this.root = new Package(this, '', entries[''] ?? {});
    this.packages.set('', this.root);
    for (const location in entries) if (location !== '') this.packages.set(location, new Package(this, location, entries[location]!));
    this.packages.forEach((pkg) => {
      if (pkg.hostLocation === undefined) {
        this.projects.set(pkg.location, pkg);
        pkg.parent = enclosingProject(pkg.location, this.packages);
      } else {
        pkg.parent = this.packages.get(pkg.hostLocation);
        pkg.parent?.children.set(pkg.name, pkg);
      }
      if (pkg.entry.link) pkg.target = this.packages.get(pkg.entry.resolved ?? '');
    });
  }

  /** Every installed copy that goes by `name`. */
  named(name: string): readonly Package[] {
    if (!this.byName) {
      const index = (this.byName = new Map<string, Package[]>());
      this.packages.forEach((pkg) => {
        if (pkg.isProject) return;
        if (!index.get(pkg.name)?.push(pkg)) index.set(pkg.name, [pkg]);
      });
    }
    return this.byName.get(name) ?? [];
  }

  /** Whether some copy of `pkg`, which may be from another file, is in this one. */
  holds({ name, id }: Package): boolean {
    return this.named(name).some((copy) => copy.id === id);
  }
}
