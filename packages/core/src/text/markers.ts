import type { Draft } from '../format.js';
import { mapThree, type Three } from '../three.js';
import { linesOf, widenToLines } from './draft.js';

export interface Markers {
  /** 7 by default. */
  readonly size?: number;
  /** As git's `merge.conflictStyle`. */
  readonly style?: 'merge' | 'diff3' | 'zdiff3';
  readonly labels?: Partial<Three<string>>;
}

type Extent = 'whole' | 'narrowed';

function countShared(lists: readonly (readonly string[])[], from: 'start' | 'end'): number {
  const shortest = Math.min(...lists.map((list) => list.length));
  const at = (count: number): number => (from === 'start' ? count : -1 - count);
  let count = 0;
  while (count < shortest && lists.every((list) => list.at(at(count)) === lists[0]!.at(at(count)))) count++;
  return count;
}

/** Moves the lines that every shown version starts or ends with out of the block. */
function narrow(block: Three<string>, showsBase: boolean): { before: string; block: Three<string>; after: string } {
  const shown = ({ base, ours, theirs }: Three<string[]>): string[][] => (showsBase ? [base, ours, theirs] : [ours, theirs]);
  const lines = mapThree(block, linesOf);
  const head = countShared(shown(lines), 'start');
  const rest = mapThree(lines, (list) => list.slice(head));
  const tail = countShared(shown(rest), 'end');
  return {
    before: lines.ours.slice(0, head).join(''),
    block: mapThree(rest, (list) => list.slice(0, list.length - tail).join('')),
    after: rest.ours.slice(rest.ours.length - tail).join(''),
  };
}

function renderBlock(whole: Three<string>, { size = 7, style = 'merge', labels }: Markers, extent: Extent): string {
  const showsBase = style !== 'merge';
  const { before, block, after } = extent === 'whole' ? { before: '', block: whole, after: '' } : narrow(whole, showsBase);
  const lineEnd = (whole.ours || whole.theirs).endsWith('\r\n') ? '\r\n' : '\n';
  const marker = (sign: string, label?: string): string => sign.repeat(size) + (label ? ` ${label}` : '') + lineEnd;
  return [
    before,
    marker('<', labels?.ours ?? 'ours') + block.ours,
    showsBase ? marker('|', labels?.base ?? 'base') + block.base : '',
    marker('=') + block.theirs,
    marker('>', labels?.theirs ?? 'theirs'),
    after,
  ].join('');
}

export function renderMarkers(draft: Draft, markers: Markers, extent: Extent): string {
  return widenToLines(draft)
    .map((piece) => (typeof piece === 'string' ? piece : piece.ours === piece.theirs ? piece.ours : renderBlock(piece, markers, extent)))
    .join('');
}
