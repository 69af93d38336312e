import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dependenciesOf, PREFIX } from './packages.js';

const pretty = (value) => `${JSON.stringify(value, null, 2)}\n`;
const repeat = (text, scale) => Array.from({ length: scale }, (_, copy) => text.replaceAll(PREFIX, PREFIX.replace('0', copy)));

function enlargeNpm(text, scale) {
  const copies = repeat(text, scale).map((copy) => JSON.parse(copy).packages);
  const root = { ...copies[0][''], dependencies: Object.assign({}, ...copies.map((packages) => packages[''].dependencies)) };
  return pretty({ ...JSON.parse(text), packages: Object.assign({}, ...copies, { '': root }) });
}

function enlargePnpm(text, scale) {
  const sections = /^([^]*?\n {4}dependencies:\n)([^]*?)(\npackages:\n)([^]*?)(\nsnapshots:\n)([^]*)$/.exec(text).slice(1);
  return sections.map((part, index) => (index % 2 ? repeat(part, scale).join('') : part)).join('');
}

export const NPM = {
  lockfile: 'package-lock.json',
  trees: 96,
  enlarge: enlargeNpm,
  command: ['npm', 'install', '--package-lock-only', '--prefer-offline'],
};
export const PNPM = {
  lockfile: 'pnpm-lock.yaml',
  trees: 160,
  enlarge: enlargePnpm,
  command: ['pnpm', 'install', '--lockfile-only', '--prefer-offline', '--no-frozen-lockfile'],
};

/** Lets the real tool write the three lockfiles. Also returns the `package.json` that the merge should end with. */
export function writeLockfiles({ lockfile, trees, command: [tool, ...args] }, folder, env) {
  mkdirSync(folder);
  const manifest = (dependencies) => pretty({ name: 'shop', dependencies });
  const lock = (side, from) => {
    if (from) writeFileSync(join(folder, lockfile), from);
    writeFileSync(join(folder, 'package.json'), manifest(dependenciesOf(side, trees)));
    execFileSync(tool, args, { cwd: folder, env, stdio: 'pipe' });
    return readFileSync(join(folder, lockfile), 'utf8');
  };
  const base = lock(0);
  const merged = { ...dependenciesOf(2, trees) };
  for (const [name, version] of Object.entries(dependenciesOf(1, trees))) if (!(merged[name] > version)) merged[name] = version;
  return { versions: { base, ours: lock(1, base), theirs: lock(2, base) }, manifest: manifest(merged) };
}
