import { git, makeScratchFolder, readIfPresent, type Repository } from '@drivers/git';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/**
 * A bare repository that borrows the real one's objects. Merges made in it write nothing there, and run no
 * driver whatever is installed. This process's git commands forget the real repository from here on.
 */
export function makeScratchRepository({ commonDir }: Repository): string {
  const objects = resolve(git(['rev-parse', '--git-path', 'objects']));
  const hash = git(['rev-parse', '--show-object-format']);
  for (const name of git(['rev-parse', '--local-env-vars']).split('\n')) delete process.env[name];

  const folder = makeScratchFolder();
  git(['init', '--quiet', '--bare', '--template=', `--object-format=${hash}`, folder]);
  mkdirSync(join(folder, 'info'), { recursive: true });
  writeFileSync(join(folder, 'info', 'attributes'), '* merge=text\n');
  writeFileSync(join(folder, 'objects', 'info', 'alternates'), `${objects}\n`);
  const shallow = readIfPresent(join(commonDir, 'shallow'));
  if (shallow) writeFileSync(join(folder, 'shallow'), shallow);
  return folder;
}
