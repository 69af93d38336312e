import { gitBytes, tryGit, UsageError } from '@drivers/git';

export const FILE = 'gradle/dependencies.conf';

export interface Branch {
  readonly ref: string;
  /** As the user is told of it. */
  readonly label: string;
}

/** `origin/<name>` if there is one, else the local branch. A name may also bring its own remote. */
export function findBranch(name: string): Branch {
  const candidates: Branch[] = [
    { ref: `refs/remotes/origin/${name}`, label: `origin/${name}` },
    { ref: `refs/heads/${name}`, label: `local ${name}` },
    { ref: `refs/remotes/${name}`, label: name },
  ];
  const branch = candidates.find(({ ref }) => tryGit(['show-ref', '--verify', '--quiet', ref]) !== undefined);
  if (!branch) throw new UsageError(`there is no branch ${name}, on origin or here. Check the name, or run \`git fetch\`.`);
  return branch;
}

/** The file under the working folder as a checkout of `revision` would write it; `undefined` if it has none. */
export function readFile(revision: string): Buffer | undefined {
  const prefix = tryGit(['rev-parse', '--show-prefix']) ?? '';
  const blob = `${revision}:${prefix}${FILE}`;
  return tryGit(['cat-file', '-t', blob]) === 'blob' ? gitBytes(['cat-file', '--filters', blob]) : undefined;
}
