import { build, transform } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licencesOf } from './licences.js';

const sourceOf = (command) => `src/bin/${command}.ts`;

async function launcherOf(chunk) {
  const source = readFileSync(new URL('launch.js', import.meta.url), 'utf8');
  const { code } = await transform(source, {
    format: 'cjs',
    minify: true,
    define: { 'process.env.FIRST_CHUNK': JSON.stringify(`./${chunk}`) },
  });
  return `#!/usr/bin/env node\n${code}`;
}

const OPTIONS = { bundle: true, platform: 'node', mainFields: ['module', 'main'], metafile: true, write: false };

/** A library that a `.cts` file requires on demand gets a chunk of its own, so that other runs do not even read it. */
function librariesApart(outdir, builds) {
  const bundle = async (stdin) => {
    const built = await build({ ...OPTIONS, stdin, outdir, entryNames: 'chunk-[hash]', outExtension: { '.js': '.cjs' }, format: 'cjs' });
    builds.push(built);
    return { path: `./${basename(built.outputFiles[0].path)}`, external: true };
  };
  return {
    name: 'libraries-apart',
    setup({ onResolve }) {
      onResolve({ filter: /^[@\w][^:]*$/ }, ({ importer, path, resolveDir }) =>
        importer.endsWith('.cts') ? bundle({ contents: `module.exports = require('${path}');`, resolveDir }) : undefined,
      );
    },
  };
}

/**
 * Bundles each `src/bin/<command>.ts` into `outdir`, which then needs nothing outside itself.
 * Every `import()` becomes a chunk that loads on demand. esbuild splits only ES modules, but Node
 * starts CommonJS faster, so the chunks are converted afterwards.
 */
export async function bundleCommands(manifest, outdir) {
  const commands = Object.keys(manifest.bin);
  const libraries = [];
  const main = await build({
    ...OPTIONS,
    entryPoints: commands.map(sourceOf),
    tsconfig: fileURLToPath(new URL('../../tsconfig.json', import.meta.url)),
    outdir,
    entryNames: 'chunk-[hash]',
    chunkNames: 'chunk-[hash]',
    outExtension: { '.js': '.cjs' },
    splitting: true,
    format: 'esm',
    define: { PROGRAM_VERSION: JSON.stringify(manifest.version) },
    plugins: [librariesApart(outdir, libraries)],
  });
  const builds = [main, ...libraries];
  mkdirSync(outdir, { recursive: true });
  writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES'), licencesOf(builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
  for (const { path, text } of builds.flatMap(({ outputFiles }) => outputFiles)) {
    const { code } = await transform(text, { format: 'cjs', target: 'node20', supported: { 'dynamic-import': false }, minify: true });
    writeFileSync(path, `'use strict';${code}`);
  }
  for (const [path, { entryPoint }] of Object.entries(main.metafile.outputs)) {
    const command = commands.find((name) => entryPoint === sourceOf(name));
    if (command) writeFileSync(join(outdir, `${command}.cjs`), await launcherOf(basename(path)), { mode: 0o755 });
  }
}
