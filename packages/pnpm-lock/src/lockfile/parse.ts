import { ParseError } from '@drivers/core';
import { UnsupportedError } from '@drivers/core/internal';
import { readFormatted, type Formatting } from '../yaml/formatted.js';
import { valueOf } from '../yaml/lines.js';
import { readRegular } from '../yaml/regular.js';
import type { Sheet } from '../yaml/sheet.js';
import { asText } from '../yaml/value.js';
import type { Major } from './keys.js';

export interface LockfileDocument {
  readonly text: string;
  readonly major: Major;
  /** The document that pnpm 11 and later may put first, for pnpm itself and its plugins. */
  readonly tools: Sheet | undefined;
  readonly project: Sheet | undefined;
  readonly formatting: Formatting | undefined;
}

function majorOf(version: string | undefined): Major {
  if (version === undefined) throw new ParseError('it is not a pnpm lockfile: it has no lockfileVersion');
  if (/^6(?:\.[01])?$/.test(version)) return 6;
  if (/^9(?:\.0)?$/.test(version)) return 9;
  throw new UnsupportedError(`lockfileVersion ${version} is not one that this driver knows (6.0 and 9.0)`);
}

function majorOfSheet({ roots }: Sheet): Major {
  const block = roots.get('lockfileVersion');
  return majorOf(block && asText(valueOf(block)));
}

/** A merge reads three versions and then its result, which have most entries in common. */
const READS_PER_MERGE = 4;
let recent: Sheet[][] = [];

/** The documents of a file in pnpm's own layout. Until the first install, nothing follows the second `---`. */
function readRegularSheets(text: string): Sheet[] | undefined {
  const sheets = (text.startsWith('---\n') ? text.slice(4).split('\n---\n') : [text]).map((own) => readRegular(own, recent.flat()));
  if (!sheets.every((sheet) => sheet !== undefined) || sheets.length === Number(text.startsWith('---\n'))) return undefined;
  recent = recent.length + 1 < READS_PER_MERGE ? [...recent, sheets] : [];
  return sheets;
}

export function parse(text: string): LockfileDocument {
  // An old lockfile is refused before the slow reader gets it.
  const stated = /^lockfileVersion: ['"]?([\d.]+)['"]?\n/.exec(text)?.[1];
  if (stated !== undefined) majorOf(stated);

  const regular = readRegularSheets(text);
  const { sheets, formatting } = regular ? { sheets: regular, formatting: undefined } : readFormatted(text);
  const [first, second] = sheets;
  if (!first) throw new ParseError('it is empty');
  if (sheets.length > 2) throw new ParseError('it has more than two YAML documents');
  const project = second?.keys.length === 0 ? undefined : (second ?? first);
  const major = majorOfSheet(first);
  if (project && majorOfSheet(project) !== major) throw new ParseError('its two documents differ in lockfileVersion');
  return { text, major, tools: second && first, project, formatting };
}
