import { ParseError, sideToTake, type Draft, type MergeContext, type MergeOptions, type Side, type Sides, type Three } from '@drivers/core';
import { draftOfDifferences, mapThree, SIDES } from '@drivers/core/internal';
import { printSheets, type Root } from '../yaml/serialise.js';
import { Sheet } from '../yaml/sheet.js';
import { Lockfile } from './lockfile.js';
import { Report } from './merge/session.js';
import { mergeSheet } from './merge/sheet.js';
import type { LockfileDocument } from './parse.js';

type Documents = Sides<LockfileDocument>;

/** The three graphs of one of the file's YAML documents; `undefined` if the merged file has no such document. */
function graphsOf(documents: Documents, part: 'tools' | 'project'): Three<Lockfile> | undefined {
  const present = mapThree(documents, (document) => document?.[part] !== undefined);
  if (!present[sideToTake(present)!]) return undefined;
  return mapThree(documents, (document) => {
    const sheet = document?.[part];
    if (sheet) return new Lockfile(sheet, document.major);
    const empty = new Sheet();
    empty.addSection('importers', []);
    return new Lockfile(empty, documents.ours.major);
  });
}

function checkMergeable(documents: Documents): void {
  const { ours, theirs } = documents;
  if (ours.major !== theirs.major) throw new ParseError(`ours has lockfileVersion ${ours.major}.0 and theirs ${theirs.major}.0`);
  for (const side of SIDES) {
    const repeat = [documents[side].tools, documents[side].project]
      .flatMap((sheet) => sheet?.repeats ?? [])
      .find(({ identical }) => !identical);
    if (repeat) throw new ParseError(`${side} has the key ${repeat.entry.join('.')} more than once, with different values`);
  }
}

export function merge(documents: Documents, context: MergeContext): Draft {
  const texts = mapThree(documents, (document) => document?.text ?? '');
  const unchanged = sideToTake(texts);
  if (unchanged) return [texts[unchanged]];
  checkMergeable(documents);

  const known = new Map<string, MergeOptions>();
  const options = (path: string): MergeOptions => known.get(path) ?? known.set(path, context.options(path)).get(path)!;
  const [tools, project] = [graphsOf(documents, 'tools'), graphsOf(documents, 'project')];
  const mergeLeaningTo = (lean: Side): { text: string; report: Report } => {
    const report = new Report(lean);
    const rootsOf = (locks: Three<Lockfile> | undefined): Root[] =>
      locks ? mergeSheet({ locks, report, options, path: context.path }) : [];
    const sheets = tools ? [rootsOf(tools), rootsOf(project)] : [rootsOf(project)];
    return {
      text: printSheets(
        sheets,
        mapThree(documents, (document) => document?.formatting),
      ),
      report,
    };
  };

  const ours = mergeLeaningTo('ours');
  const { choices, conflicts, stuck } = ours.report;
  if (conflicts.size === 0) {
    choices.forEach((note) => context.choice(note));
    return [ours.text];
  }
  conflicts.forEach((note) => context.conflict(note));
  // pnpm reads each half as a whole lockfile. Where the halves can be merged graphs, the markers hold only what is in dispute.
  const theirs = stuck ? undefined : mergeLeaningTo('theirs');
  if (!theirs || theirs.report.stuck || theirs.text === ours.text) return draftOfDifferences(texts);
  choices.forEach((note) => context.choice(note));
  return draftOfDifferences({ base: texts.base, ours: ours.text, theirs: theirs.text });
}
