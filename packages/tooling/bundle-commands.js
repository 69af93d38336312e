import { build, transform } from 'esbuild';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licencesOf } from './licences.js';

/**
 * Bundles each `src/bin/<command>.ts` into `outdir`, which then needs nothing outside itself.
 * Every `import()` becomes a chunk that loads on demand. esbuild splits only ES modules, but Node
 * starts CommonJS faster, so the chunks are converted afterwards.
 */
export async function bundleCommands(manifest, outdir) {
  const commands = Object.keys(manifest.bin);
  const { outputFiles, metafile } = await build({
    entryPoints: commands.map((command) => `src/bin/${command}.ts`),
    tsconfig: fileURLToPath(new URL('../../tsconfig.json', import.meta.url)),
    outdir,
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
    const isCommand = commands.includes(basename(path, '.cjs'));
    const { code } = await transform(text, {
      format: 'cjs',
      target: 'node20',
      supported: { 'dynamic-import': false },
      minify: true,
      banner: `${isCommand ? '#!/usr/bin/env node\n' : ''}'use strict';`,
    });
    writeFileSync(path, code, { mode: isCommand ? 0o755 : 0o644 });
  }
}
