import { CLI_FOLDER, repository } from '@drivers/testing';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

export const pretty = (value) => `${JSON.stringify(value, null, 2)}\n`;
export const manifest = (dependencies, rest = {}) => pretty({ name: 'shop', ...rest, dependencies });

/** Neighbouring lines, which plain git cannot merge. */
export const EDITS = {
  base: manifest({ cart: '^1.0.0', view: '^1.0.0' }),
  ours: manifest({ cart: '^1.1.0', view: '^1.2.0' }),
  theirs: manifest({ cart: '^1.0.0', pay: '^1.0.0', view: '^1.3.0' }),
};
export const MERGED = manifest({ cart: '^1.1.0', pay: '^1.0.0', view: '^1.3.0' });

/** Two branches, from each file's three versions. A version that is left out does not write the file. */
export function diverge(folder, files) {
  const version = (name) =>
    Object.fromEntries(Object.entries(files).flatMap(([path, versions]) => (name in versions ? [[path, versions[name]]] : [])));
  folder.diverge({ base: version('base'), ours: version('ours'), theirs: version('theirs') });
  return folder;
}

export function installed(...args) {
  const folder = repository();
  const { status, output } = folder.cli('install', ...args);
  if (status !== 0) throw new Error(output);
  return folder;
}

/** Puts the built commands somewhere else, and returns the main one. */
export function copyProgram(folder) {
  cpSync(CLI_FOLDER, folder.path, { recursive: true });
  return join(folder.path, 'merge-drivers.cjs');
}

/** Every file and folder below `path`, with its bytes. */
export function snapshot(path) {
  return Object.fromEntries(
    readdirSync(path, { recursive: true, withFileTypes: true }).map((entry) => {
      const file = join(entry.parentPath, entry.name);
      return [relative(path, file), entry.isFile() ? readFileSync(file, 'latin1') : 'folder'];
    }),
  );
}
