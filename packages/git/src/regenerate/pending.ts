import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readIfPresent } from '../files.js';
import type { Repository } from '../repository.js';
import { tryGit } from '../run-git.js';

/** One JSON record a line. During a rebase it lies in the rebase's own folder, which an abort removes. */
export const PENDING_FILE = 'merge-drivers-pending';

/** A lockfile that waits for its command. Later releases read these records, so fields may only be added. */
interface Pending {
  readonly version: 1;
  readonly path: string;
  /** The newest entry of HEAD's reflog when the driver ran, and how many entries read the same. */
  readonly reflog: readonly [entry: string, repeats: number];
  readonly merging?: string;
}

export function rebaseFolder({ gitDir }: Repository): string | undefined {
  return ['rebase-merge', 'rebase-apply'].map((name) => join(gitDir, name)).find(existsSync);
}

/** Oldest first. Each entry starts with its commit. */
function readReflog(): string[] {
  return (
    tryGit(['log', '--walk-reflogs', '--no-show-signature', '--date=raw', '--format=%H %gd %gs', 'HEAD', '--'])
      ?.split('\n')
      .filter(Boolean)
      .reverse() ?? []
  );
}

const commitOf = (entry: string): string => entry.slice(0, entry.indexOf(' '));

/** Returns false if an abort could not be told from a finish afterwards, because there is no reflog. */
export function addPending(repository: Repository, path: string, merging: string | undefined): boolean {
  const [rebase, reflog] = [rebaseFolder(repository), readReflog()];
  const last = reflog.at(-1) ?? '';
  if (!rebase && !last) return false;
  const record: Pending = { version: 1, path, reflog: [last, reflog.filter((entry) => entry === last).length], merging };
  appendFileSync(join(rebase ?? repository.gitDir, PENDING_FILE), `${JSON.stringify(record)}\n`);
  return true;
}

/** No hook runs on an abort, but it moves HEAD: the next reflog entry is then not the operation's commit. */
function stateOf({ reflog: [last, repeats], merging }: Pending, reflog: readonly string[]): 'open' | 'committed' | 'abandoned' {
  const at = reflog.flatMap((entry, index) => (entry === last ? [index] : []))[repeats - 1];
  if (at === undefined) return 'abandoned';
  const next = reflog[at + 1];
  if (next === undefined) return 'open';
  const [first, ...others] = tryGit(['rev-parse', `${commitOf(next)}^@`])?.split('\n') ?? [];
  const isResult = first === commitOf(last) && (!merging || others.includes(tryGit(['rev-parse', `${merging}^{commit}`]) ?? ''));
  return isResult && tryGit(['merge-base', '--is-ancestor', commitOf(next), 'HEAD']) !== undefined ? 'committed' : 'abandoned';
}

function readPending(file: string): Pending[] {
  return (readIfPresent(file)?.toString().split('\n') ?? []).filter(Boolean).map((line) => JSON.parse(line) as Pending);
}

function morePicksFollow({ gitDir }: Repository): boolean {
  // The list starts with the commit being picked.
  return (
    (readIfPresent(join(gitDir, 'sequencer', 'todo'))
      ?.toString()
      .trim()
      .split('\n').length ?? 0) > 1
  );
}

/** The lockfiles whose operation has ended with this hook. They are pending no longer. */
export function takeDue(repository: Repository, endsRebase: boolean): string[] {
  const rebase = rebaseFolder(repository);
  if (rebase ? !endsRebase : morePicksFollow(repository)) return [];
  const file = join(rebase ?? repository.gitDir, PENDING_FILE);
  const reflog = rebase ? [] : readReflog();
  const records = readPending(file).map((record) => ({ ...record, state: rebase ? 'committed' : stateOf(record, reflog) }));
  if (records.some(({ state }) => state === 'open')) return [];
  rmSync(file, { force: true });
  return [...new Set(records.filter(({ state }) => state === 'committed').map(({ path }) => path))];
}
