import { posix } from 'node:path';

/** The path of the `package.json` of the project in `folder`, which is relative to the lockfile. */
export function manifestPath(lockfilePath: string, folder: string): string {
  return posix.join(posix.dirname(lockfilePath), folder, 'package.json');
}

/** What settles a lockfile's markers. */
export function installThenAdd(manager: 'npm' | 'pnpm', lockfilePath: string): string {
  const quoted = /^[\w@./-]*$/.test(lockfilePath) ? lockfilePath : `'${lockfilePath.replaceAll("'", "'\\''")}'`;
  const folder = posix.dirname(lockfilePath);
  const install = `Run \`${manager} install\`${folder === '.' ? '' : ` in ${folder}`}`;
  return lockfilePath === '' ? `${install}.` : `${install}, then \`git add ${quoted.startsWith('-') ? '-- ' : ''}${quoted}\`.`;
}
