import { count, paint, printable, say } from '@drivers/git';
import { DRIVERS } from '../formats.js';
import type { Replayed, Verdict } from './redo.js';

const COLUMNS = ['conflicts', 'settled', 'identical', 'reordered', 'different'] as const;

type Tally = Record<(typeof COLUMNS)[number], number>;

export interface Report {
  readonly merges: number;
  readonly skipped: number;
  readonly interrupted: boolean;
  readonly formats: Readonly<Record<string, Tally>>;
  readonly files: readonly Replayed[];
}

function tally(files: readonly Replayed[]): Tally {
  const having = (verdict: Verdict): number => files.filter((file) => file.verdict === verdict).length;
  const settled = files.length - having('conflict');
  return {
    conflicts: files.length,
    settled,
    identical: having('identical'),
    reordered: having('reordered'),
    different: having('different'),
  };
}

export function tallyByFormat(files: readonly Replayed[]): Report['formats'] {
  return Object.fromEntries(DRIVERS.map(({ name }) => [name, tally(files.filter(({ format }) => format === name))]));
}

function printDiff({ commit, path, verdict, diff }: Replayed): void {
  say(paint('bold', printable(`${commit.slice(0, 12)} ${path}: ${verdict}`)));
  for (const line of diff!.trimEnd().split(/\r?\n/)) {
    const text = line.split('\t').map(printable).join('\t');
    say(line.startsWith('+') ? paint('green', text) : line.startsWith('-') ? paint('red', text) : text);
  }
  say();
}

export function printReport({ merges, skipped, interrupted, formats, files }: Report, withDiffs: boolean): void {
  for (const file of files) if (file.diff !== undefined) printDiff(file);
  say(`${interrupted ? 'Stopped after' : 'Replayed'} ${count(merges, 'merge')}.`);
  if (skipped > 0) say(`Skipped ${skipped} with more than two parents, no common history, or objects that this clone lacks.`);
  if (files.length === 0) return say('Git had no conflict in a file that a driver knows.');

  const total = tally(files);
  const row = (name: string, cells: readonly (string | number)[]): string =>
    name.padEnd(13) + cells.map((cell) => `${cell}`.padStart(11)).join('');
  say(`\n${paint('bold', row('format', COLUMNS))}`);
  for (const [name, counts] of [...Object.entries(formats), ['all', total] as const]) {
    if (counts.conflicts > 0)
      say(
        row(
          name,
          COLUMNS.map((column) => counts[column]),
        ),
      );
  }
  say(`\nThe drivers settle ${total.settled} of the ${count(total.conflicts, 'file')} that git leaves in conflict. The last three`);
  say('columns compare the results with what was committed, later edits by hand included.');
  if (!withDiffs && total.identical < total.settled) say('Add --diff to see each difference.');
}
