import { InputError, type Note } from '@drivers/core';
import { mergeBytes } from '@drivers/core/internal';
import { describeNote, driverFor, optionsOf, spawnGit, withScratchFiles, type Attributes, type Driver } from '@drivers/git';
import { DRIVERS } from '../formats.js';
import { readStages, readVersions, type Unmerged } from '../stages.js';

export interface Merge {
  readonly commit: string;
  readonly parents: readonly [string, string];
}

/** `reordered` is the committed lines in another order, give or take a comma. */
export type Verdict = 'identical' | 'reordered' | 'different' | 'conflict';

/** A file that plain git leaves in conflict, and what its driver makes of it. */
export interface Replayed {
  readonly commit: string;
  readonly path: string;
  readonly format: string;
  readonly verdict: Verdict;
  readonly messages: readonly string[];
  /** From what was committed to our result. */
  readonly diff?: string;
}

export interface Replay {
  /** The scratch repository. */
  readonly cwd: string;
  readonly attributesOf: (path: string) => Attributes;
  readonly withDiffs: boolean;
}

function compare(committed: Buffer, result: Buffer): Verdict {
  if (committed.equals(result)) return 'identical';
  const lines = (bytes: Buffer): string =>
    bytes
      .toString('latin1')
      .replace(/,(?=\r?$)/gm, '')
      .split('\n')
      .sort()
      .join('\n');
  return lines(committed) === lines(result) ? 'reordered' : 'different';
}

function diffOf(committed: Buffer, replayed: Buffer): string {
  const args = ['diff', '--no-index', '--no-color', '--no-ext-diff', '--no-prefix', 'committed', 'replayed'];
  return withScratchFiles({ committed, replayed }, (cwd) =>
    spawnGit(args, { cwd })
      .stdout.toString()
      .replace(/^diff .*\nindex .*\n/, ''),
  );
}

async function redoFile({ cwd, attributesOf, withDiffs }: Replay, commit: string, file: Unmerged, driver: Driver): Promise<Replayed> {
  const { path, blobs, isFile } = file;
  const outcome = (verdict: Verdict, notes: readonly Note[]): Replayed => ({
    commit,
    path,
    format: driver.name,
    verdict,
    messages: notes.map(describeNote),
  });
  if (!blobs.ours || !blobs.theirs || !isFile)
    return outcome('conflict', [{ entry: [], message: 'a side deleted or renamed it, so git runs no driver' }]);
  try {
    const { bytes, choices, conflicts } = mergeBytes(await driver.load(), readVersions(file, cwd), {
      path,
      options: (other) => optionsOf(attributesOf(other)),
    });
    if (conflicts.length > 0) return outcome('conflict', conflicts);
    const [committed, result] = [spawnGit(['cat-file', 'blob', `${commit}:${path}`], { cwd }).stdout, Buffer.from(bytes)];
    const verdict = compare(committed, result);
    return { ...outcome(verdict, choices), diff: withDiffs && verdict !== 'identical' ? diffOf(committed, result) : undefined };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return outcome('conflict', [{ entry: [], message: error.message }]);
  }
}

/** `undefined` if git cannot redo the merge, as when a shallow or partial clone lacks its objects. */
export async function redoMerge(replay: Replay, { commit, parents }: Merge): Promise<Replayed[] | undefined> {
  const { status, stdout } = spawnGit(['merge-tree', '--write-tree', '-z', '--no-messages', ...parents], { cwd: replay.cwd });
  if ((status !== 0 && status !== 1) || stdout.length === 0) return undefined;
  const files: Replayed[] = [];
  for (const file of readStages(stdout.toString().split('\0').slice(1).filter(Boolean))) {
    const driver = driverFor(DRIVERS, file.path, replay.attributesOf(file.path).merge);
    if (driver) files.push(await redoFile(replay, commit, file, driver));
  }
  return files;
}
