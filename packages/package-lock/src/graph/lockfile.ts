import type { JsonObject } from '../json.js';
import { edgesOf, isFromRegistry, type Edge, type Entry } from './entry.js';
import type { Place } from './place.js';

const INSTALLED = /^(?:(.+)\/)?node_modules\/((?:@[^/]+\/)?[^/]+)$/;
const NO_CHILDREN: ReadonlyMap<string, Package> = new Map();

// A merge makes thousands of these before the compiler warms up, so the fields are only declared, and set once.
export class Package implements Place<Package> {
  declare readonly lockfile: Lockfile;
  declare readonly location: string;
  declare readonly entry: Entry;
  declare readonly name: string;
  declare readonly isProject: boolean;
  declare readonly parent: Package | undefined;
  declare readonly sealed: boolean;
  /** Among packages of one `name`, equal for the same contents, wherever and in whichever file they are. */
  declare readonly id: string;
  declare children: ReadonlyMap<string, Package>;
  declare private knownEdges: readonly Edge[] | undefined;

  constructor(lockfile: Lockfile, location: string, entry: Entry) {
    const installed = INSTALLED.exec(location);
    const name = installed ? installed[2]! : /(?:@[^/]+\/)?[^/]*$/.exec(location)![0];
    const parent = installed ? lockfile.at(installed[1] ?? '') : enclosingProject(location, (folder) => lockfile.at(folder));
    const release = isFromRegistry(entry) ? (entry.version ?? '') : entry.resolved!;
    this.lockfile = lockfile;
    this.location = location;
    this.entry = entry;
    this.name = name;
    this.isProject = !installed;
    this.parent = parent;
    this.sealed =
      parent?.isProject === false &&
      Boolean(parent.sealed || parent.entry.hasShrinkwrap || (entry.inBundle && parent.entry.bundleDependencies));
    this.id = (entry.name && entry.name !== name ? `${entry.name}@${release}` : release) + (this.sealed ? ' sealed' : '');
    this.children = NO_CHILDREN;
    this.knownEdges = undefined;
    if (!installed || !parent) return;
    if (parent.children === NO_CHILDREN) parent.children = new Map();
    (parent.children as Map<string, Package>).set(name, this);
  }

  get edges(): readonly Edge[] {
    return (this.knownEdges ??= edgesOf(this.entry, this.isProject));
  }

  get target(): Package | undefined {
    return this.entry.link ? this.lockfile.packages.get(this.entry.resolved ?? '') : undefined;
  }
}

/** The nearest project whose folder holds `location`. A folder outside the root is not inside it. */
export function enclosingProject<P>(location: string, at: (folder: string) => P | undefined): P | undefined {
  for (let folder = location; folder !== '' && folder !== '..';) {
    folder = folder.slice(0, Math.max(folder.lastIndexOf('/'), 0));
    const project = at(folder);
    if (project) return project;
  }
  return undefined;
}

/** One version of the file, as a graph. */
export class Lockfile {
  readonly packages = new Map<string, Package>();
  readonly projects = new Map<string, Package>();
  readonly root: Package;
  private byName: Map<string, Package[]> | undefined;

  constructor(
    readonly text: string,
    readonly data: JsonObject,
    readonly entries: Readonly<Record<string, Entry>>,
    /** The text of each entry, if the file has npm's layout. */
    readonly spellings?: ReadonlyMap<unknown, string>,
  ) {
    // npm leaves out a root that has nothing to say.
    this.root = new Package(this, '', entries[''] ?? {});
    this.packages.set('', this.root);
    this.projects.set('', this.root);
    for (const location in entries) this.at(location);
  }

  /** Reads an entry when it is first asked for, since a package may be listed before the folder that holds it. */
  at(location: string): Package | undefined {
    let pkg = this.packages.get(location);
    if (pkg || !Object.hasOwn(this.entries, location)) return pkg;
    pkg = new Package(this, location, this.entries[location]!);
    this.packages.set(location, pkg);
    if (pkg.isProject) this.projects.set(location, pkg);
    return pkg;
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
