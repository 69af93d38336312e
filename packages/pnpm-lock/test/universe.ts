import type { PackageManifest, Random } from '@drivers/testing';

export const VERSIONS = ['1.0.0', '1.1.0', '1.2.0'];
const SECTIONS = ['dependencies', 'dependencies', 'devDependencies', 'optionalDependencies'];

/** Each project's dependencies by folder and name, as a section and an exact version. */
export type Projects = Record<string, Record<string, [section: string, version: string]>>;

/** Invented packages, each of which may need earlier ones as dependencies, peers or optional peers. */
export function randomPackages(random: Random, prefix: string, count: number): PackageManifest[] {
  const names = Array.from({ length: count }, (_, index) => `${index % 4 === 3 ? '@scope/' : ''}${prefix}${index}`);
  return names.flatMap((name, index) => {
    const needs = random.shuffle(names.slice(0, index)).slice(0, index < 3 ? 0 : random.below(4));
    const kinds = needs.map(() => random.pick(['dependencies', 'dependencies', 'optionalDependencies', 'peer', 'peer', 'optional peer']));
    return VERSIONS.map((version) => {
      const fields: Record<string, Record<string, unknown>> = {};
      needs.forEach((need, at) => {
        const kind = kinds[at]!;
        if (random.chance(0.1)) return;
        if (!kind.endsWith('peer')) (fields[kind] ??= {})[need] = random.chance(0.5) ? '^1.0.0' : version;
        else (fields.peerDependencies ??= {})[need] = '^1.0.0';
        if (kind === 'optional peer') (fields.peerDependenciesMeta ??= {})[need] = { optional: true };
      });
      return { name, version, ...fields };
    });
  });
}

/** A workspace, and two edits of it that touch different dependencies. */
export function randomEdits(random: Random, names: readonly string[]): Record<'base' | 'ours' | 'theirs' | 'both', Projects> {
  const dependency = (): [string, string] => [random.pick(SECTIONS), random.pick(VERSIONS.slice(0, 2))];
  const project = () =>
    Object.fromEntries(
      random
        .shuffle(names)
        .slice(0, 2 + random.below(4))
        .map((name) => [name, dependency()]),
    );
  const base: Projects = Object.fromEntries(['.', 'apps/a', 'apps/b'].slice(0, 1 + random.below(3)).map((folder) => [folder, project()]));
  const [ours, theirs, both] = [structuredClone(base), structuredClone(base), structuredClone(base)];
  const touched = new Set<string>();
  for (const [side, copy] of Object.entries({ ours, theirs })) {
    if (random.chance(0.2)) copy[`apps/${side}`] = both[`apps/${side}`] = project();
    for (let edits = 1 + random.below(3); edits > 0; edits--) {
      const folder = random.pick(Object.keys(base));
      const name = random.pick(random.chance(0.5) ? Object.keys(base[folder]!) : names);
      if (touched.has(`${folder} ${name}`)) continue;
      touched.add(`${folder} ${name}`);
      const old = base[folder]![name];
      const next: [string, string] | undefined = !old ? dependency() : random.chance(0.7) ? [old[0], '1.2.0'] : undefined;
      for (const projects of [copy, both]) {
        if (next) projects[folder]![name] = next;
        else delete projects[folder]![name];
      }
    }
  }
  return { base, ours, theirs, both };
}

export function manifestsOf(projects: Projects): Record<string, string> {
  const manifests = Object.entries(projects).map(([folder, dependencies]) => {
    const sections: Record<string, Record<string, string>> = {};
    for (const [name, [section, version]] of Object.entries(dependencies).sort()) (sections[section] ??= {})[name] = version;
    return [`${folder}/package.json`, `${JSON.stringify({ name: folder.replace('.', 'root').replace('/', '-'), ...sections }, null, 2)}\n`];
  });
  return { ...Object.fromEntries(manifests), 'pnpm-workspace.yaml': 'packages:\n  - apps/*\n' };
}
