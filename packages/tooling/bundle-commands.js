import { build, transform } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licencesOf } from './licences.js';

const sourceOf = (command) => `src/bin/${command}.ts`;

async function launcherOf(chunk) {
  const source = readFileSync(new URL('launch.js', import.meta.url), 'utf8');
  const { code } = await transform(source, { format: 'cjs', minify: true, define: { 'process.env.FIRST_CHUNK': JSON.stringify(`./${chunk}`) } });
  return `#!/usr/bin/env node\n${code}`;
}

/**
 * Bundles each `src/bin/<command>.ts` into `outdir`, which then needs nothing outside itself.
 * Every `import()` becomes a chunk that loads on demand. esbuild splits only ES modules, but Node
 * starts CommonJS faster, so the chunks are converted afterwards.
 */
export async function bundleCommands(manifest, outdir) {
  const commands = Object.keys(manifest.bin);
  const { outputFiles, metafile } = await build({
    entryPoints: commands.map(sourceOf),
    tsconfig: fileURLToPath(new URL('../../tsconfig.json', import.meta.url)),
    outdir,
    entryNames: 'chunk-[hash]',
    chunkNames: 'chunk-[hash]',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    define: { PROGRAM_VERSION: JSON.stringify(manifest.version) },
    metafile: true,
    write: false,
  });
  mkdirSync(outdir, { recursive: true });
  writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES'), licencesOf(Object.keys(metafile.inputs)));
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, { format: 'cjs', target: 'node20', supported: { 'dynamic-import': false }, minify: true });
    writeFileSync(path, `'use strict';${code}`);
  }
  for (const [path, { entryPoint }] of Object.entries(metafile.outputs)) {
    const command = commands.find((name) => entryPoint === sourceOf(name));
    if (command) writeFileSync(join(outdir, `${command}.cjs`), await launcherOf(basename(path)), { mode: 0o755 });
  }
}
