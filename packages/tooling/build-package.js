// Builds the package in the working folder: its library with tsc, its commands with esbuild.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundleCommands } from './bundle-commands.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
if (existsSync('tsconfig.json')) {
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
}
if (manifest.bin) await bundleCommands(manifest, 'dist/bin');
