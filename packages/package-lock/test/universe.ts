import type { PackageManifest, Random } from '@drivers/testing';

type Specifiers = Record<string, string>;
export type Project = { name: string; version: string; workspaces?: string[] } & Partial<Record<(typeof SECTIONS)[number], Specifiers>>;
/** The manifests by their path. */
export type Projects = Record<string, Project>;

export interface Universe {
  readonly names: readonly string[];
  /** What is published before the branches part, and what after. */
  readonly early: readonly PackageManifest[];
  readonly late: readonly PackageManifest[];
}

const SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies'] as const;
const EARLY = ['1.0.0', '2.0.0'];
const LATE = ['1.1.0', '1.2.0', '2.1.0'];
const EARLY_RANGES = ['^1.0.0', '^1.0.0', '^1.0.0', '^2.0.0', '1.0.0', '>=1.0.0'];
const LATE_RANGES = [...EARLY_RANGES, '^1.1.0', '~1.1.0', '^1.2.0', '^2.1.0'];
const PEER_RANGES = ['^1.0.0 || ^2.0.0', '^1.0.0 || ^2.0.0', '^1.0.0', '^2.0.0'];

/** Invented packages that depend on each other in all the ways that npm knows. Only later names are depended on. */
export function randomUniverse(random: Random, prefix: string, size = 10): Universe {
  const names = Array.from(
    { length: size },
    (_, index) => `${index % 4 === 3 ? `@${prefix}/` : `${prefix}-`}${'kbhdjfagce'[index % 10]}${index}`,
  );
  const release = (index: number, version: string, ranges: string[]): PackageManifest => {
    const fields: Record<string, Record<string, unknown>> = {};
    for (const name of random.shuffle(names.slice(index + 1)).slice(0, random.below(4))) {
      const section = random.pick([
        'dependencies',
        'dependencies',
        'dependencies',
        'dependencies',
        'optionalDependencies',
        'peerDependencies',
        'peerDependencies',
      ]);
      (fields[section] ??= {})[name] = random.pick(section === 'peerDependencies' ? PEER_RANGES : ranges);
      if (section === 'peerDependencies' && random.chance(0.3)) (fields.peerDependenciesMeta ??= {})[name] = { optional: true };
    }
    return { name: names[index]!, version, ...fields };
  };
  const releases = (versions: string[], ranges: string[]): PackageManifest[] =>
    versions.flatMap((version) => names.map((_, index) => release(index, version, ranges)));
  return { names, early: releases(EARLY, EARLY_RANGES), late: releases(LATE, LATE_RANGES) };
}

function setDependency(project: Project, name: string, section: (typeof SECTIONS)[number] | undefined, specifier: string): void {
  for (const other of SECTIONS) {
    const entries = Object.entries(project[other] ?? {}).filter(([key]) => key !== name);
    if (other === section) entries.push([name, specifier]);
    if (entries.length > 0) project[other] = Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b, 'en')));
    else delete project[other];
  }
}

const randomSection = (random: Random): (typeof SECTIONS)[number] =>
  random.pick([...SECTIONS, 'dependencies', 'dependencies', 'devDependencies']);

export function randomProjects(random: Random, { names }: Universe): Projects {
  const projects: Projects = { 'package.json': { name: 'app', version: '1.0.0' } };
  if (random.chance(0.35)) {
    projects['package.json']!.workspaces = ['packages/*'];
    for (const name of ['api', 'web']) projects[`packages/${name}/package.json`] = { name, version: '1.0.0' };
    setDependency(projects['packages/web/package.json']!, 'api', 'dependencies', '^1.0.0');
  }
  for (const project of Object.values(projects)) {
    for (const name of random.shuffle(names.slice(0, -3)).slice(0, 1 + random.below(3)))
      setDependency(project, name, randomSection(random), random.pick(EARLY_RANGES));
  }
  return projects;
}

/** What one branch does: the manifests after its edits, and the packages on which it runs `npm update`. */
export function randomBranch(random: Random, { names }: Universe, base: Projects): { projects: Projects; updates: string[] } {
  const projects = structuredClone(base);
  for (let edits = 1 + random.below(2); edits > 0; edits--) {
    const project = random.pick(Object.values(projects));
    const listed = SECTIONS.flatMap((section) => Object.keys(project[section] ?? {}));
    if (listed.length > 0 && random.chance(0.25)) setDependency(project, random.pick(listed), undefined, '');
    else setDependency(project, random.pick(names), randomSection(random), random.pick(LATE_RANGES));
  }
  return { projects, updates: random.shuffle(names).slice(0, random.below(4)) };
}
