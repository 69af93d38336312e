import { spawnSync } from 'node:child_process';
import { readIfPresent } from '../files.js';

/** The git commands that end in a hook. */
const FINISHED_BY_A_HOOK = ['merge', 'rebase', 'cherry-pick', 'revert'];
const OTHERS_THAT_MERGE = [
  'stash',
  'checkout',
  'switch',
  'restore',
  'merge-tree',
  'merge-recursive',
  'rerere',
  'apply',
  'log',
  'show',
  'replay',
];

interface Process {
  readonly parent: number;
  readonly words: readonly string[];
}

function describeProcess(id: number): Process | undefined {
  const status = readIfPresent(`/proc/${id}/status`)?.toString();
  if (status)
    return {
      parent: Number(/^PPid:\s*(\d+)/m.exec(status)?.[1]),
      words: readIfPresent(`/proc/${id}/cmdline`)?.toString().split('\0') ?? [],
    };
  const listing = spawnSync('ps', ['-o', 'ppid=', '-o', 'args=', '-p', `${id}`], { encoding: 'utf8' });
  const [parent, ...words] = listing.status === 0 ? listing.stdout.trim().split(/\s+/) : [];
  return parent ? { parent: Number(parent), words } : undefined;
}

/** The arguments of the git that started this driver through a shell. */
function callingGit(): readonly string[] | undefined {
  let caller = describeProcess(process.ppid);
  for (let step = 0; caller && step < 3; step++, caller = describeProcess(caller.parent)) {
    if (/(?:^|\/)git$/.test(caller.words[0] ?? '')) return caller.words.slice(1);
  }
  return undefined;
}

export interface Operation {
  /** The commit that will be the result's second parent. */
  readonly merging: string | undefined;
}

/**
 * The operation that runs this driver, if a hook will follow it. None follows `git stash pop` or `git merge-tree`. Git does
 * not tell a driver who calls, so this reads the calling process; where it cannot, as on Windows, the environment and label.
 */
export function operationWithHook(baseLabel: string | undefined): Operation | undefined {
  const merging = Object.keys(process.env)
    .map((name) => /^GITHEAD_([0-9a-f]{40,})$/i.exec(name)?.[1]?.toLowerCase())
    .find(Boolean);
  const words = callingGit();
  if (!words) return merging || baseLabel?.startsWith('parent of ') ? { merging } : undefined;
  if (words.includes('am') && words.includes('--rebasing')) return { merging: undefined };
  const known = [...FINISHED_BY_A_HOOK, ...OTHERS_THAT_MERGE];
  const command = words.find((word, index) => known.includes(word) && words[index - 1] !== '-C');
  if (!command || !FINISHED_BY_A_HOOK.includes(command)) return undefined;
  return { merging: command === 'merge' && !words.includes('--squash') ? merging : undefined };
}
