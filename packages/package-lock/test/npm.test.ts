// Real npm writes the three lockfiles, git merges them with the built command, and npm judges the result.
import { packTarball, repository, seeded, startRegistry, type Folder, type PackageManifest, type Registry } from '@drivers/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packageLock } from '../src/index.js';
import { randomBranch, randomProjects, randomUniverse, type Projects } from './universe.js';

let registry: Registry;
beforeAll(async () => {
  registry = await startRegistry();
});
afterAll(() => registry.stop());

async function publish(...manifests: readonly PackageManifest[]): Promise<void> {
  for (const manifest of manifests) await registry.publish(manifest);
}

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** A repository with the drivers installed, and a way to run npm in it that touches only the manifests and the lockfile. */
function project(): { folder: Folder; lock(...args: string[]): void } {
  const folder = repository().with({ ...registry.env, npm_config_prefer_online: 'true' });
  expect(folder.cli('install', '--all', '--local').status).toBe(0);
  folder.write({ '.gitignore': 'node_modules\n' });
  return { folder, lock: (...args) => void folder.must('npm', ...args, '--package-lock-only') };
}

const versionsIn = (folder: Folder, file = 'package-lock.json'): Record<string, string> =>
  Object.fromEntries(
    Object.entries<{ version: string }>(JSON.parse(folder.read(file)).packages).map(([location, { version }]) => [
      location.replaceAll('node_modules/', ''),
      version,
    ]),
  );

function expectNpmAgrees(folder: Folder, file = 'package-lock.json'): void {
  const merged = folder.read(file);
  folder.must('npm', 'install', '--package-lock-only');
  expect(folder.read(file)).toBe(merged);
  folder.must('npm', 'ci');
  const readSibling = (path: string) => (folder.has(path) ? readFileSync(join(folder.path, path), 'utf8') : undefined);
  expect(packageLock.check(packageLock.parse(merged, { path: file }), { path: file, readSibling })).toEqual([]);
}

/** Merges with no way to reach the registry. */
function mergeOffline(folder: Folder, ...command: string[]) {
  return folder.with({ npm_config_offline: 'true', npm_config_registry: undefined }).run('git', ...command);
}

test.each([
  { version: 3, file: 'package-lock.json', command: 'merge' },
  { version: 2, file: 'npm-shrinkwrap.json', command: 'rebase' },
])('$command of a version $version $file with every kind of dependency', async ({ version, file, command }) => {
  const p = (name: string): string => `v${version}-${name}`;
  const release = (name: string, version: string, fields = {}): PackageManifest => ({ name: p(name), version, ...fields });
  await publish(
    release('leaf', '1.0.0'),
    release('leaf', '2.0.0'),
    release('fixed', '1.0.0'),
    release('forced', '1.0.0'),
    release('forced', '2.0.0'),
    release('host', '1.0.0'),
    release('other-os', '1.0.0', { os: ['aix'] }),
    release('old', '1.0.0', { dependencies: { [p('fixed')]: '^1.0.0', [p('forced')]: '^1.0.0' } }),
    release('plugin', '1.0.0', {
      peerDependencies: { [p('host')]: '^1.0.0', [p('absent')]: '*' },
      peerDependenciesMeta: { [p('absent')]: { optional: true } },
    }),
    release('new', '1.0.0', {
      dependencies: { [p('leaf')]: '^1.0.0', [p('fixed')]: '^1.0.0' },
      optionalDependencies: { [p('other-os')]: '1.0.0' },
    }),
  );
  await registry.publish(release('bundler', '1.0.0', { dependencies: { [p('leaf')]: '^1.0.0' }, bundleDependencies: [p('leaf')] }), {
    [`node_modules/${p('leaf')}/package.json`]: json(release('leaf', '1.0.0')),
  });
  const { folder, lock } = project();
  const remote = folder.at('../from-git');
  remote.git('init', '--quiet');
  remote.commit({ 'package.json': json({ name: 'from-git', version: '1.0.0' }) });
  const dependencies = { [p('leaf')]: '^1.0.0', [p('old')]: '^1.0.0' };
  folder.write({
    'package.json': json({
      name: 'app',
      version: '1.0.0',
      workspaces: ['packages/*'],
      dependencies,
      overrides: { [p('forced')]: '2.0.0' },
    }),
    'packages/api/package.json': json({ name: 'api', version: '1.0.0', dependencies: { [p('host')]: '^1.0.0' } }),
    'packed.tgz': packTarball({ name: 'packed', version: '1.0.0', dependencies: { [p('leaf')]: '^2.0.0' } }),
  });
  lock('install', `--lockfile-version=${version}`);
  folder.write({ 'package-lock.json': null, [file]: folder.read('package-lock.json') });
  folder.commit({}, 'base');

  folder.git('checkout', '--quiet', '-b', 'theirs');
  folder.write({
    'packages/web/package.json': json({ name: 'web', version: '1.0.0', dependencies: { api: '^1.0.0', [p('leaf')]: '^1.0.0' } }),
  });
  folder.commit(() => lock('install', '--save-dev', p('new'), p('plugin'), p('bundler'), `git+${pathToFileURL(remote.path)}`));

  await publish(release('fixed', '1.0.1'));
  folder.git('checkout', '--quiet', 'main');
  folder.write({ 'packages/api/package.json': json({ name: 'api', version: '1.1.0' }) });
  lock('install', `${p('leaf')}@^2.0.0`, `alias@npm:${p('leaf')}@^1.0.0`, './packed.tgz');
  folder.commit(() => lock('update', p('fixed')));

  expect(mergeOffline(folder, command, 'theirs')).toMatchObject({ status: 0 });
  expect(versionsIn(folder, file)).toMatchObject({
    alias: '1.0.0',
    'from-git': '1.0.0',
    packed: '1.0.0',
    'packages/api': '1.1.0',
    [p('fixed')]: '1.0.1',
    [p('forced')]: '2.0.0',
    [p('host')]: '1.0.0',
    [p('leaf')]: '2.0.0',
    [p('other-os')]: '1.0.0',
    [`${p('new')}/${p('leaf')}`]: '1.0.0',
    [`${p('bundler')}/${p('leaf')}`]: '1.0.0',
    [`packages/web/${p('leaf')}`]: '1.0.0',
  });
  expectNpmAgrees(folder, file);
});

test.each([
  { from: 2, to: 3 },
  { from: 3, to: 2 },
])('one side moves from version $from to $to', async ({ from, to }) => {
  const [a, b] = [`to${to}-a`, `to${to}-b`];
  await publish({ name: a, version: '1.0.0' }, { name: b, version: '1.0.0', dependencies: { [a]: '^1.0.0' } });
  const { folder, lock } = project();
  folder.write({ 'package.json': json({ name: 'app' }) });
  folder.diverge({
    base: () => lock('install', `--lockfile-version=${from}`),
    ours: () => lock('install', '--save-dev', b, `alias@npm:${a}`),
    theirs: () => lock('install', a, `--lockfile-version=${to}`),
  });
  expect(mergeOffline(folder, 'merge', 'theirs').status).toBe(0);
  expect(JSON.parse(folder.read('package-lock.json')).lockfileVersion).toBe(to);
  expectNpmAgrees(folder);
});

test.each(['merge', 'diff3'])(
  'npm install settles the markers of a peer conflict in the %s style, and keeps the rest of the merge',
  async (style) => {
    const [host, plugin, kept, only1, only2] = ['host', 'plugin', 'kept', 'only1', 'only2'].map((name) => `${style}-${name}`) as [
      string,
      string,
      string,
      string,
      string,
    ];
    await publish(
      ...[only1, only2, kept].map((name) => ({ name, version: '1.0.0' })),
      { name: host, version: '1.0.0', dependencies: { [only1]: '^1.0.0' } },
      { name: host, version: '2.0.0', dependencies: { [only2]: '^1.0.0' } },
      { name: plugin, version: '1.0.0', peerDependencies: { [host]: '^1.0.0' } },
    );
    const { folder, lock } = project();
    folder.git('config', 'merge.conflictStyle', style);
    folder.write({ 'package.json': json({ name: 'app' }) });
    lock('install', `${host}@^1.0.0`, kept);
    await publish({ name: kept, version: '1.1.0' });
    folder.diverge({ base: {}, ours: () => lock('install', `${host}@^2.0.0`), theirs: () => lock('install', '--save-dev', plugin) });
    folder.git('checkout', '--quiet', 'theirs');
    folder.commit(() => lock('update', kept));
    folder.git('checkout', '--quiet', 'main');

    const { status, output } = mergeOffline(folder, 'merge', 'theirs');
    expect(status).toBe(1);
    expect(folder.unmerged()).toEqual(['package-lock.json']);
    expect(output).toContain(`${plugin}@1.0.0 needs ^1.0.0 as a peer`);
    expect(output).toContain('Run `npm install`, then `git add package-lock.json`.');
    expect(/^\|{7}/m.test(folder.read('package-lock.json'))).toBe(style === 'diff3');

    // npm would take the new release of `kept` if it could not read the markers.
    await publish({ name: plugin, version: '2.0.0', peerDependencies: { [host]: '^2.0.0' } }, { name: kept, version: '1.2.0' });
    folder.must('npm', 'pkg', 'set', `devDependencies.${plugin}=^2.0.0`);
    folder.must('npm', 'install');
    expect(versionsIn(folder)).toEqual({ '': undefined, [host]: '2.0.0', [plugin]: '2.0.0', [kept]: '1.1.0', [only2]: '1.0.0' });
    expectNpmAgrees(folder);
  },
);

// These seeds give branches that npm can install and that do not clash. `NPM_SEEDS=8,9,10` tries others.
test.each((process.env.NPM_SEEDS ?? '2,5,7').split(',').map(Number))('random graphs and edits, seed %i', async (seed) => {
  const random = seeded(seed);
  const universe = randomUniverse(random, `s${seed}`);
  const { folder, lock } = project();
  const write = (projects: Projects): void =>
    folder.write(Object.fromEntries(Object.entries(projects).map(([path, manifest]) => [path, json(manifest)])));
  await publish(...universe.early);
  const base = randomProjects(random, universe);
  write(base);
  lock('install', `--lockfile-version=${random.chance(0.3) ? 2 : 3}`);
  await publish(...universe.late);
  const edit =
    ({ projects, updates }: ReturnType<typeof randomBranch>) =>
    (): void => {
      write(projects);
      lock(...(updates.length > 0 ? ['update', ...updates] : ['install']));
    };
  folder.diverge({ base: {}, ours: edit(randomBranch(random, universe, base)), theirs: edit(randomBranch(random, universe, base)) });

  const { status, output } = mergeOffline(folder, 'merge', 'theirs');
  expect(status, output).toBe(0);
  expectNpmAgrees(folder);
});
