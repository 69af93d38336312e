import { WORKSPACE } from '@drivers/testing';
import { readFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The package in `folder` and all that it depends on, as they are installed. */
function closureOf(folder, found = new Set()) {
  if (found.has(folder)) return found;
  found.add(folder);
  const { name, dependencies = {} } = manifestOf(folder);
  const modules = folder.includes('node_modules') ? folder.slice(0, -name.length) : join(folder, 'node_modules');
  for (const dependency of Object.keys(dependencies)) closureOf(realpathSync(join(modules, dependency)), found);
  return found;
}

/** Packs a package of this workspace and its dependencies, so that npm can install it offline. Returns the tarballs. */
export function packWithDependencies(sandbox, path) {
  const destination = sandbox.at('../tarballs').path;
  return [...closureOf(join(WORKSPACE, path))].map((folder) => {
    const args = folder.includes('node_modules') ? ['npm', 'pack', folder, '--ignore-scripts'] : ['pnpm', '--dir', folder, 'pack'];
    return join(destination, basename(sandbox.must(...args, '--pack-destination', destination).trim().split('\n').at(-1)));
  });
}
