import type { Three } from '@drivers/core';
import type { Version } from '@drivers/core/internal';
import { gitBytes } from '@drivers/git';

/** What the index holds for a file in conflict: a blob for each version that has the file. */
export interface Unmerged {
  readonly path: string;
  readonly blobs: Partial<Record<Version, string>>;
  /** False if a version is a link or a submodule. */
  readonly isFile: boolean;
}

const STAGES: Record<string, Version> = { 1: 'base', 2: 'ours', 3: 'theirs' };

/** Reads `<mode> <object> <stage>\t<path>` records, as `git ls-files --unmerged` and `git merge-tree` print them. */
export function readStages(records: readonly string[]): Unmerged[] {
  const files = new Map<string, Unmerged>();
  for (const record of records) {
    const [, mode, blob, stage, path] = /^(\d+) (\w+) (\d)\t(.*)$/s.exec(record) as unknown as [string, string, string, string, string];
    const { blobs = {}, isFile = true } = files.get(path) ?? {};
    files.set(path, { path, blobs: { ...blobs, [STAGES[stage]!]: blob }, isFile: isFile && mode.startsWith('100') });
  }
  return [...files.values()];
}

/** An empty base stands for a file that both sides added. */
export function readVersions({ blobs }: Unmerged, cwd?: string): Three<Buffer> {
  const read = (blob: string | undefined): Buffer => (blob ? gitBytes(['cat-file', 'blob', blob], { cwd }) : Buffer.alloc(0));
  return { base: read(blobs.base), ours: read(blobs.ours), theirs: read(blobs.theirs) };
}
