import { repository, sandbox, WORKSPACE } from '@drivers/testing';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { manifestOf, packWithDependencies } from './packing.js';
import { diverge, EDITS, MERGED, pretty } from './scenes.js';

const COMMANDS = Object.keys(manifestOf(join(WORKSPACE, 'apps/cli')).bin).sort();
const commandsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => !name.includes('.'))
    .sort();
const binOf = (prefix) => (process.platform === 'win32' ? prefix : join(prefix, 'bin'));

function project() {
  const folder = repository();
  folder.write({ 'package.json': pretty({ private: true, type: 'module' }), '.gitignore': 'node_modules\n' });
  return folder;
}

function expectMerge(folder, path = 'app/package.json', versions = EDITS, merged = MERGED) {
  diverge(folder, { [path]: versions });
  expect(folder.with({ MERGE_DRIVERS_DISABLE: '1' }).run('git', 'merge-tree', '--write-tree', 'main', 'theirs').status).toBe(1);
  folder.git('merge', 'theirs');
  expect(folder.read(path)).toBe(merged);
}

test.each([
  'apps/cli',
  ...['core', 'git', 'npm', 'json', 'package-lock', 'pnpm-lock', 'gradle-conf', 'po'].map((name) => `packages/${name}`),
])('%s satisfies publint, and has its README and licence', (path) => {
  const folder = sandbox();
  const { filename, files } = JSON.parse(
    folder.must('pnpm', '--dir', join(WORKSPACE, path), 'pack', '--json', '--pack-destination', folder.path),
  );
  expect(files.map((file) => file.path)).toEqual(expect.arrayContaining(['README.md', 'LICENSE']));
  expect(folder.run(process.execPath, join(WORKSPACE, 'node_modules/publint/src/cli.js'), '--strict', filename)).toMatchObject({
    status: 0,
  });
});

describe('the packed CLI', () => {
  test("as a dev dependency with a prepare script, sets up a teammate's fresh clone", () => {
    const origin = project();
    const tarballs = packWithDependencies(origin, 'apps/cli');
    expect(tarballs).toHaveLength(1);
    origin.must('npm', 'install', '--save-dev', ...tarballs);
    origin.must('npm', 'exec', '--', 'merge-drivers', 'install', '--all');
    origin.must('npm', 'pkg', 'set', 'scripts.prepare=merge-drivers install');
    expect(commandsIn(join(origin.path, 'node_modules/.bin'))).toEqual(COMMANDS);
    expectMerge(origin);

    origin.git('clone', '.', '../clone');
    const clone = origin.at('../clone');
    clone.git('reset', '--hard', 'HEAD^');
    clone.must('npm', 'ci');
    expect(clone.git('status', '--porcelain')).toBe('');
    clone.write({ node_modules: null });
    clone.git('merge', 'origin/theirs');
    expect(clone.read('app/package.json')).toBe(MERGED);
  });

  test('installed with --global', () => {
    const folder = project();
    const prefix = folder.at('../prefix').path;
    folder.must('npm', 'install', '--global', '--prefix', prefix, ...packWithDependencies(folder, 'apps/cli'));
    folder.with({ PATH: binOf(prefix) + delimiter + folder.env.PATH }).must('sh', '-c', 'merge-drivers install --all --global');
    expectMerge(folder);
  });
});

test('npm install git+file://… gives the same commands', () => {
  const folder = project().with({ npm_config_store_dir: join(WORKSPACE, '.pnpm-store') });
  const source = folder.at('../source');
  const files = folder
    .git('-C', WORKSPACE, '-c', 'safe.directory=*', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
    .split('\0');
  for (const file of files.filter((path) => path && existsSync(join(WORKSPACE, path))))
    cpSync(join(WORKSPACE, file), join(source.path, file));
  source.git('init');
  source.commit({});

  folder.must('npm', 'install', '--save-dev', `git+${pathToFileURL(source.path)}`);
  expect(commandsIn(join(folder.path, 'node_modules/.bin'))).toEqual(COMMANDS);
  folder.must('npm', 'exec', '--', 'merge-drivers', 'install', '--all');
  expectMerge(folder);
});

const npmLock = (...names) =>
  pretty({
    lockfileVersion: 3,
    requires: true,
    packages: {
      '': { dependencies: Object.fromEntries(names.map((name) => [name, '1.0.0'])) },
      ...Object.fromEntries(names.map((name) => [`node_modules/${name}`, { version: '1.0.0', integrity: `sha512-${name}` }])),
    },
  });
const each = (names, print) => names.map(print).join('');
const pnpmLock = (...names) =>
  `lockfileVersion: '9.0'\n\nimporters:\n\n  .:\n    dependencies:\n${each(names, (name) => `      ${name}:\n        specifier: 1.0.0\n        version: 1.0.0\n`)}` +
  `\npackages:\n${each(names, (name) => `\n  ${name}@1.0.0:\n    resolution: {integrity: sha512-${name}}\n`)}\nsnapshots:\n${each(names, (name) => `\n  ${name}@1.0.0: {}\n`)}`;

test.each([
  ['json', 'drivers-json', 'words.json', (...names) => pretty(names)],
  ['package-lock', 'drivers-package-lock', 'app/package-lock.json', npmLock],
  ['pnpm-lock', 'drivers-pnpm-lock', 'app/pnpm-lock.yaml', pnpmLock],
  ['gradle-conf', 'drivers-gradle', 'gradle/libs.versions.toml', (...names) => `[versions]\n${each(names, (name) => `${name} = "1.0"\n`)}`],
  ['po', 'drivers-po', 'de.po', (...names) => names.map((name) => `msgid "${name}"\nmsgstr "${name}!"\n`).join('\n')],
])('the packed @drivers/%s works with no other format, as a command and as a library', (name, command, path, file) => {
  const folder = project();
  folder.must('npm', 'install', '--no-save', ...packWithDependencies(folder, `packages/${name}`));
  expect(readdirSync(join(folder.path, 'node_modules/@drivers')).filter((other) => !['core', 'git', 'npm'].includes(other))).toEqual([
    name,
  ]);
  folder.must('npm', 'exec', '--', command, 'install');
  const versions = { base: file('a'), ours: file('a', 'b'), theirs: file('a', 'c') };
  expectMerge(folder, path, versions, file('a', 'b', 'c'));

  folder.write({
    'use.js': `import { merge } from '@drivers/core';
      import * as exported from '@drivers/${name}';
      process.stdout.write(merge(...Object.values(exported), ${JSON.stringify(versions)}, { path: '${path}' }).text);`,
  });
  expect(folder.must(process.execPath, 'use.js')).toBe(file('a', 'b', 'c'));
});

test('the TypeScript programs of the manual compile and run', () => {
  const folder = project();
  folder.must('npm', 'install', '--no-save', ...packWithDependencies(folder, 'packages/json'));
  cpSync(join(WORKSPACE, 'docs/library.md'), join(folder.path, 'library.md'));
  const [usingJson, ownFormat] = [...folder.read('library.md').matchAll(/```ts\n([^]*?)```/g)].map((match) => match[1]);
  folder.write({ 'using-json.ts': usingJson, 'own-format.ts': ownFormat });
  folder.must(
    process.execPath,
    join(WORKSPACE, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    'using-json.ts',
    'own-format.ts',
  );
  expect(folder.must(process.execPath, 'using-json.js')).toBe('{ "version": "1.2.0", "private": true }\n');
  expect(folder.must(process.execPath, 'own-format.js')).toBe('HOST=b\n<<<<<<< ours\nPORT=2\n=======\nPORT=3\n>>>>>>> theirs\n\n');
});
