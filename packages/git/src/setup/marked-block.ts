import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { readIfPresent, writeWhole } from '../files.js';
import { UsageError } from '../usage-error.js';

// Later releases must find the blocks that this one wrote, so a marker is known by its first words.
const START = '# >>> merge-drivers';
const END = '# <<< merge-drivers';
const BLOCK = new RegExp(`(?<=^|\\n|^\xef\xbb\xbf)${START}.*\\r?\\n([^]*?)(?<=\\n)${END}.*(?:\\r?\\n|$)(\\r?\\n)?`);

/** A byte-order mark and a `#!` line have to stay first. */
const PREAMBLE = /^(?:\xef\xbb\xbf)?(?:#!.*\r?\n)?/;

export interface BlockFile {
  readonly path: string;
  /** Follows the start marker, for whoever opens the file. */
  readonly remark: string;
  /** What a new file starts with. */
  readonly preamble?: string;
}

/** One character a byte, so that the user's lines come through in any encoding. */
function readBytes(path: string): string | undefined {
  const text = readIfPresent(path)?.toString('latin1');
  if (text?.includes(START) && !BLOCK.test(text))
    throw new UsageError(`${path}: the line "${END}" is missing. Put it back, or delete the block.`);
  if (text?.includes('\0')) throw new UsageError(`${path}: not a text file that git can read. Save it as UTF-8.`);
  return text;
}

export function readBlock(path: string): string[] | undefined {
  const inside = BLOCK.exec(readBytes(path) ?? '')?.[1];
  return inside === undefined ? undefined : Buffer.from(inside, 'latin1').toString().split(/\r?\n/).slice(0, -1);
}

/**
 * Makes the block hold `lines`, or takes it out if there are none. It goes at the top, so that the user's lines come later
 * and win. A blank line after it records that the file was there before. Returns whether the file changed.
 */
export function writeBlock({ path, remark, preamble = '' }: BlockFile, lines: readonly string[]): boolean {
  const before = readBytes(path);
  const text = before ?? preamble;
  const found = BLOCK.exec(text);
  if (!found && lines.length === 0) return false;

  const lineEnd = /\r?\n/.exec(found?.[0] ?? text)?.[0] ?? '\n';
  const start = found?.index ?? PREAMBLE.exec(text)![0].length;
  const gap = found ? (found[2] ?? '') : before === undefined ? '' : lineEnd;
  const block = lines.length === 0 ? '' : [`${START}: ${remark}`, ...lines, END].join(lineEnd) + lineEnd + gap;
  const after = text.slice(0, start) + Buffer.from(block).toString('latin1') + text.slice(start + (found?.[0].length ?? 0));
  if (after === before) return false;

  if (after === preamble && gap === '') rmSync(path);
  else {
    mkdirSync(dirname(path), { recursive: true });
    writeWhole(path, Buffer.from(after, 'latin1'));
  }
  return true;
}
