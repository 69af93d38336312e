import { packTarball, WORKSPACE } from '@drivers/testing';
import { readdirSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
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
    if (!folder.includes('node_modules'))
      return JSON.parse(sandbox.must('pnpm', '--dir', folder, 'pack', '--json', '--pack-destination', destination)).filename;
    // `npm pack` would try to build some of them.
    const files = readdirSync(folder, { recursive: true }).filter(
      (file) => !file.startsWith('node_modules') && statSync(join(folder, file)).isFile(),
    );
    const tarball = join(destination, `${basename(folder)}.tgz`);
    writeFileSync(
      tarball,
      packTarball(manifestOf(folder), Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file))]))),
    );
    return tarball;
  });
}
