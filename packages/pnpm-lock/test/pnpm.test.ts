import { packTarball, seeded, startRegistry, type Files, type Folder, type PackageManifest, type Registry } from '@drivers/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { diverged, expectSettled, LOCKFILE, manifest, pnpm } from './project.js';
import { manifestsOf, randomEdits, randomPackages } from './universe.js';

const optional = (...names: string[]) => ({ peerDependenciesMeta: Object.fromEntries(names.map((name) => [name, { optional: true }])) });
const versions = (name: string, list: string[], fields: object = {}): PackageManifest[] =>
  list.map((version) => ({ name, version, ...fields }));

const PACKAGES: PackageManifest[] = [
  ...versions('leaf', ['1.0.0', '1.1.0', '1.2.0']),
  ...versions('other', ['1.0.0', '1.1.0']),
  ...versions('sass', ['1.0.0', '1.1.0']),
  ...versions('lib', ['1.0.0'], { dependencies: { leaf: '^1.0.0' } }),
  ...versions('pinner', ['1.0.0'], { dependencies: { leaf: '1.0.0' } }),
  ...versions('vite', ['5.0.0', '5.1.0', '6.0.0'], { peerDependencies: { sass: '*' }, ...optional('sass') }),
  ...versions('plugin', ['1.0.0'], { peerDependencies: { vite: '^5.0.0' } }),
  ...versions('@kit/addon', ['1.0.0'], { peerDependencies: { plugin: '*', vite: '>=5' } }),
  ...versions('preset', ['1.0.0'], { dependencies: { plugin: '1.0.0' } }),
  ...versions('hen', ['1.0.0', '1.1.0'], { peerDependencies: { egg: '*', vite: '*' } }),
  ...versions('egg', ['1.0.0'], { peerDependencies: { hen: '*' } }),
  ...versions('farm', ['1.0.0'], { peerDependencies: { hen: '*' } }),
  ...versions('yin', ['1.0.0'], { dependencies: { yang: '1.0.0' }, peerDependencies: { vite: '*' } }),
  ...versions('yang', ['1.0.0'], { dependencies: { yin: '1.0.0' } }),
];

const PATCH = 'diff --git a/note b/note\nnew file mode 100644\n--- /dev/null\n+++ b/note\n@@ -0,0 +1 @@\n+patched\n';

let registry: Registry;
beforeAll(async () => {
  registry = await startRegistry();
  for (const pkg of PACKAGES) await registry.publish(pkg);
});
afterAll(() => registry.stop());

const project = (dependencies: object, folder = '.', fields: object = {}): Files => ({
  [`${folder}/package.json`]: manifest({ name: folder.split('/').at(-1)!.replace('.', 'root'), version: '1.0.0', dependencies, ...fields }),
});
const workspace = (settings = ''): Files => ({ 'pnpm-workspace.yaml': `packages:\n  - apps/*\n${settings}` });

interface Scenario {
  base: Files | ((folder: Folder) => void);
  ours: Files | ((folder: Folder) => void);
  theirs: Files;
  has: (string | RegExp)[];
  lacks?: string[];
}

const SCENARIOS: Record<string, Scenario> = {
  'a raised peer reaches nested and transitive keys that the other side added': {
    base: project({ sass: '1.0.0', vite: '5.0.0' }),
    ours: project({ sass: '1.0.0', vite: '5.1.0' }),
    theirs: project({ '@kit/addon': '1.0.0', plugin: '1.0.0', preset: '1.0.0', sass: '1.1.0', vite: '5.0.0' }),
    has: ['@kit/addon@1.0.0(plugin@1.0.0(vite@5.1.0(sass@1.1.0)))(vite@5.1.0(sass@1.1.0))', 'preset@1.0.0(vite@5.1.0(sass@1.1.0))'],
    lacks: ['vite@5.0.0', 'sass@1.0.0'],
  },
  'a hashed key is hashed again': {
    base: { ...workspace('peersSuffixMaxLength: 20\n'), ...project({ plugin: '1.0.0', vite: '5.0.0' }) },
    ours: project({ plugin: '1.0.0', vite: '5.1.0' }),
    theirs: project({ '@kit/addon': '1.0.0', plugin: '1.0.0', vite: '5.0.0' }),
    has: [/@kit\/addon@1\.0\.0\([\da-z]{26,32}\)/],
  },
  'peers and dependencies that need each other': {
    base: project({ egg: '1.0.0', hen: '1.0.0', vite: '5.0.0' }),
    ours: project({ egg: '1.0.0', hen: '1.1.0', vite: '5.1.0' }),
    theirs: project({ egg: '1.0.0', farm: '1.0.0', hen: '1.0.0', vite: '5.0.0', yin: '1.0.0' }),
    has: ['farm@1.0.0(hen@1.1.0', 'yin@1.0.0(vite@5.1.0)'],
  },
  'an optional peer that one side added is taken up, and one that it removed is dropped': {
    base: { ...workspace(), ...project({}), ...project({ sass: '1.0.0' }, 'apps/a'), ...project({}, 'apps/b') },
    ours: { ...project({}, 'apps/a'), ...project({ sass: '1.1.0' }, 'apps/b') },
    theirs: { ...project({ sass: '1.0.0', vite: '5.0.0' }, 'apps/a'), ...project({ vite: '5.1.0' }, 'apps/b') },
    has: ['vite@5.1.0(sass@1.1.0)'],
    lacks: ['sass@1.0.0'],
  },
  'a peer that one side removed stays installed for the plugin that the other added': {
    base: project({ other: '1.0.0', vite: '5.1.0' }),
    ours: project({ other: '1.0.0' }),
    theirs: project({ other: '1.0.0', plugin: '1.0.0', vite: '5.1.0' }),
    has: ['plugin@1.0.0(vite@5.1.0)'],
  },
  'a removed package stays removed, and flags follow a move between sections': {
    base: project({ lib: '1.0.0', other: '1.0.0', pinner: '1.0.0' }),
    ours: project({ pinner: '1.0.0' }, '.', { optionalDependencies: { lib: '1.0.0' } }),
    theirs: project({ lib: '1.0.0', other: '1.1.0' }, '.', { devDependencies: { sass: '1.0.0' } }),
    has: [/leaf@1\.\d\.0:\n {4}optional: true/],
    lacks: ['other@', 'pinner@'],
  },
  'a transitive upgrade survives': {
    base: (folder) => {
      folder.write(project({ lib: '1.0.0' }, '.', { pnpm: { overrides: { leaf: '1.0.0' } } }));
      pnpm(folder, 'install', '--lockfile-only');
      folder.write(project({ lib: '1.0.0' }));
    },
    ours: (folder) => void pnpm(folder, 'update', '--lockfile-only', 'leaf'),
    theirs: project({ lib: '1.0.0', other: '1.0.0' }),
    has: ['leaf@1.2.0', 'other@1.0.0'],
    lacks: ['leaf@1.0.0'],
  },
  'a catalog entry moves with its importers, and both files keep the higher version': {
    base: { ...workspace('catalog:\n  leaf: 1.0.0\n  vite: 5.0.0\n'), ...project({ leaf: 'catalog:', vite: 'catalog:' }) },
    ours: workspace('catalog:\n  leaf: 1.1.0\n  vite: 5.1.0\n'),
    theirs: { ...workspace('catalog:\n  leaf: 1.2.0\n  vite: 5.0.0\n'), ...project({ plugin: '1.0.0', vite: 'catalog:' }, 'apps/a') },
    has: ['leaf@1.2.0', 'plugin@1.0.0(vite@5.1.0)'],
    lacks: ['5.0.0\n    ', 'leaf@1.1.0'],
  },
  'importers are added, removed and moved, and a linked project becomes a peer': {
    base: {
      ...workspace(),
      ...project({ vite: '5.0.0' }),
      ...project({ leaf: '1.0.0' }, 'apps/old'),
      ...project({ other: '1.0.0' }, 'apps/gone'),
    },
    ours: (folder) => {
      folder.git('mv', 'apps/old', 'apps/new');
      folder.write({ 'apps/gone': null, ...project({ vite: 'workspace:*' }), ...project({}, 'apps/vite', { version: '5.9.0' }) });
    },
    theirs: {
      ...project({ plugin: '1.0.0', vite: '5.1.0' }),
      ...project({ leaf: '1.1.0' }, 'apps/old'),
      ...project({ old: 'workspace:^' }, 'apps/user'),
    },
    has: ['plugin@1.0.0(vite@apps+vite)', 'link:../new', 'leaf@1.1.0'],
    lacks: ['apps/gone', 'apps/old', 'other@'],
  },
  'aliases, tarballs and folders': {
    base: project({ vite: '5.0.0', 'old-leaf': 'npm:leaf@1.0.0' }),
    ours: project({ vite: '5.1.0', 'old-leaf': 'npm:leaf@1.1.0' }),
    theirs: {
      ...project({
        packed: 'file:packed.tgz',
        linked: 'link:vendor',
        renamed: 'npm:plugin@1.0.0',
        vite: '5.0.0',
        'old-leaf': 'npm:leaf@1.2.0',
      }),
      ...project({}, 'vendor'),
      'packed.tgz': packTarball({ name: 'packed', version: '1.0.0', peerDependencies: { vite: '*' } }),
    },
    has: ['file:packed.tgz(vite@5.1.0)', 'plugin@1.0.0(vite@5.1.0)', 'leaf@1.2.0', 'link:vendor'],
  },
  'a git dependency is tied to the raised peer': {
    base: (folder) => {
      const source = folder.at('../source');
      source.git('init', '--quiet');
      source.commit({ 'package.json': manifest({ name: 'forked', version: '1.0.0', peerDependencies: { vite: '*' } }) });
      folder.write(project({ vite: '5.0.0' }));
    },
    ours: (folder) => folder.write(project({ forked: `git+file://${folder.at('../source').path}`, vite: '5.0.0' })),
    theirs: project({ vite: '5.1.0' }),
    has: [/git\+file:.*#[\da-f]{40}\(vite@5\.1\.0\)/],
  },
  'a new override applies to what the other side added': {
    base: project({ lib: '1.0.0', vite: '5.0.0' }),
    ours: project({ lib: '1.0.0', vite: '5.0.0' }, '.', { pnpm: { overrides: { leaf: '1.1.0', vite: '5.1.0' } } }),
    theirs: project({ leaf: '1.2.0', lib: '1.0.0', pinner: '1.0.0', plugin: '1.0.0', vite: '5.0.0' }),
    has: ['pinner@1.0.0:\n    dependencies:\n      leaf: 1.1.0', 'plugin@1.0.0(vite@5.1.0)'],
    lacks: ['leaf@1.0.0', 'leaf@1.2.0'],
  },
  'a new patch applies to what the other side added': {
    base: project({ vite: '5.0.0' }),
    ours: { ...project({ vite: '5.0.0' }, '.', { pnpm: { patchedDependencies: { 'vite@5.0.0': 'vite.patch' } } }), 'vite.patch': PATCH },
    theirs: project({ plugin: '1.0.0', vite: '5.0.0' }),
    has: ['plugin@1.0.0(vite@5.0.0(patch_hash='],
  },
};

describe('pnpm locks three versions, git merges, and pnpm has nothing to change', () => {
  test.each(Object.entries(SCENARIOS))('%s', (_, { has, lacks = [], ...changes }) => {
    const folder = diverged(registry, changes);
    const head = folder.git('rev-parse', 'HEAD');
    folder.git('merge', 'theirs');
    const merged = expectSettled(folder);
    for (const text of has) expect(merged).toMatch(text);
    for (const text of lacks) expect(merged).not.toContain(text);
    expect(folder.cli('check', LOCKFILE)).toMatchObject({ status: 0 });

    folder.git('checkout', '--quiet', 'theirs');
    folder.git('rebase', head);
    expect(folder.read(LOCKFILE)).toBe(merged);
  });

  test.each(Array.from({ length: Number(process.env.PNPM_SEEDS ?? 3) }, (_, index) => index + 1))(
    'random graph with peers, seed %i',
    async (seed) => {
      const random = seeded(seed);
      const packages = randomPackages(random, `s${seed}p`, 12);
      for (const pkg of packages) await registry.publish(pkg);
      const edits = randomEdits(random, [...new Set(packages.map(({ name }) => name))]);
      // pnpm's first answer is not always its last, so each side is resolved twice.
      const twice = (side: 'base' | 'ours' | 'theirs') => (folder: Folder) => {
        folder.write(manifestsOf(edits[side]));
        pnpm(folder, 'install', '--resolution-only');
      };
      const folder = diverged(registry, { base: twice('base'), ours: twice('ours'), theirs: twice('theirs') });
      folder.git('merge', 'theirs');
      expectSettled(folder);
    },
  );
});

describe.each(['merge', 'diff3'])('pnpm install settles markers in the %s style', (style) => {
  const conflicted = (changes: Record<'base' | 'ours' | 'theirs', Files>) => {
    const folder = diverged(registry, changes);
    const { status, stderr } = folder.run('git', '-c', `merge.conflictStyle=${style}`, 'merge', 'theirs');
    expect(status).toBe(1);
    expect(stderr).toContain('Run `pnpm install`, then `git add pnpm-lock.yaml`.');
    expect(folder.read(LOCKFILE)).toMatch(style === 'diff3' ? /^\|{7} /m : /^<{7} /m);
    return { folder, stderr };
  };

  test('a peer out of range', () => {
    const { folder, stderr } = conflicted({
      base: project({ vite: '5.0.0' }),
      ours: project({ vite: '6.0.0' }),
      theirs: project({ plugin: '1.0.0', vite: '5.0.0' }),
    });
    expect(stderr).toContain('it needs vite ^5.0.0 as a peer, but the merge gives it 6.0.0');
    expect(folder.unmerged()).toEqual([LOCKFILE]);
    expect(pnpm(folder, 'install')).toContain('Merge conflict detected in pnpm-lock.yaml and successfully merged');
    expect(expectSettled(folder)).toContain('plugin@1.0.0(vite@6.0.0)');
  });

  test('a clash in the manifest, with everything else merged', () => {
    const { folder } = conflicted({
      base: project({ leaf: '1.1.0', other: '1.0.0' }),
      ours: project({ leaf: '1.0.0' }),
      theirs: project({ leaf: '1.2.0', other: '1.0.0', sass: '1.0.0' }),
    });
    expect(folder.read(LOCKFILE)).not.toContain('other@');
    folder.write(project({ leaf: '1.0.0', sass: '1.0.0' }));
    expect(pnpm(folder, 'install')).toContain('Merge conflict detected in pnpm-lock.yaml and successfully merged');
    expect(expectSettled(folder)).not.toContain('leaf@1.2.0');
  });
});
