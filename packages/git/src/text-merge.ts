import type { Markers, Side, Three } from '@drivers/core';
import { join } from 'node:path';
import { withScratchFiles } from './files.js';
import { spawnGit, tryGit } from './run-git.js';

export interface TextMerge {
  readonly bytes: Buffer;
  readonly clean: boolean;
}

export interface TextMergeOptions extends Markers {
  readonly favour?: Side | 'union';
  /** Whose `merge.conflictStyle` applies. */
  readonly cwd?: string;
}

export function conflictStyle(cwd?: string): Markers['style'] {
  const style = tryGit(['config', '--get', 'merge.conflictStyle'], { cwd });
  return style === 'diff3' || style === 'zdiff3' ? style : 'merge';
}

/** Git's own merge of three files; `undefined` if git will not, as with binary ones. */
export function mergeTextFiles(
  files: Three<string>,
  { size = 7, style, labels, favour, cwd }: TextMergeOptions = {},
): TextMerge | undefined {
  const order = ['ours', 'base', 'theirs'] as const;
  const { status, stdout } = spawnGit(
    [
      ...(style ? ['-c', `merge.conflictStyle=${style}`] : []),
      ...['merge-file', '--stdout', `--marker-size=${size}`, ...(favour ? [`--${favour}`] : [])],
      ...order.flatMap((version) => ['-L', labels?.[version] ?? version]),
      ...['--', ...order.map((version) => files[version])],
    ],
    { cwd },
  );
  // The status counts the conflicts, up to 127.
  return status === null || status > 127 ? undefined : { bytes: stdout, clean: status === 0 };
}

export function mergeText(versions: Three<Uint8Array>, options?: TextMergeOptions): TextMerge | undefined {
  return withScratchFiles({ ...versions }, (folder) =>
    mergeTextFiles({ base: join(folder, 'base'), ours: join(folder, 'ours'), theirs: join(folder, 'theirs') }, options),
  );
}
