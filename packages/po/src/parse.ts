import { ParseError } from '@drivers/core';
import { UnsupportedError } from '@drivers/core/internal';
import { byUniqueKey, keyOf } from './keys.js';
import { STRING, unquote } from './strings.js';

/** An entry as it was written. Only its key is decoded: most entries are never looked into. */
export interface Entry {
  readonly key: string;
  /** The blank lines before it. */
  readonly gap: string;
  /** Whole lines, from its first comment to its last string. */
  readonly text: string;
  readonly obsolete: boolean;
}

export interface Entries {
  readonly entries: readonly Entry[];
  /** The index of each key's entry. */
  readonly positions: ReadonlyMap<string, number>;
  /** The keys that appear more than once. Their later entries have numbered keys. */
  readonly repeated: ReadonlySet<string>;
}

export interface Catalog extends Entries {
  readonly text: string;
  /** The blank lines and comments after the last entry. */
  readonly tail: string;
}

export function entryIn(version: Entries | undefined, key: string): Entry | undefined {
  const index = version?.positions.get(key);
  return index === undefined ? undefined : version!.entries[index];
}

const GAP = String.raw`(?:[ \t\r]*\n)*`;
const COMMENT = String.raw`[ \t]*#(?:(?!~)[^\n]*|~\|[^\n]*|~[ \t\r]*)\n`;
const COMMENTS = `(?:${COMMENT}${GAP})*`;

/** Captures the gap, the context, and the msgid: its text if that is one plain string, else its source. */
function entryPattern(start: string, space: string): RegExp {
  const strings = `(?:${space}${STRING})+`;
  const id = String.raw`(?: "([^"\\\n]*)"(?=\nmsg)|(${strings}))`;
  const forms = String.raw`msgid_plural${strings}(?:${space}msgstr[ \t]*\[[ \t]*\d+[ \t]*\]${strings})+`;
  const body = `(?:msgctxt(${strings})${space})?msgid${id}${space}(?:msgstr${strings}|${forms})`;
  return new RegExp(String.raw`(${GAP})${COMMENTS}${start}${body}[ \t\r]*(?:#[^\n]*)?\n`, 'y');
}

const LIVE = entryPattern('[ \\t]*', '[ \\t\\r\\n]*');
const OBSOLETE = entryPattern('[ \\t]*#~[ \\t]*', String.raw`[ \t\r]*(?:\n[ \t\r\n]*#~[ \t\r]*)*`);
const CONTINUATION = /[\s#~]*(?:"|msgstr)/y;
const TRIVIA = new RegExp(GAP + COMMENTS, 'y');

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Finds the line that keeps the text at `start` from being an entry. */
function syntaxError(text: string, start: number): ParseError {
  const soundLine = new RegExp(String.raw`(?:#~)?[ \t]*(?:msg(?:ctxt|id|id_plural|str(?:\[\d+\])?))?(?:[ \t]*${STRING})+[ \t\r]*\n`, 'y');
  let offset = start;
  while (matchAt(soundLine, text, offset)) offset = soundLine.lastIndex;
  const line = text.slice(offset, text.indexOf('\n', offset));
  if (/^([<=>|])\1{6}/.test(line)) return new ParseError('a conflict marker', offset);
  if (/^\s*domain\b/.test(line)) return new UnsupportedError('a `domain` line, which makes the file several catalogs', offset);
  if (/\\\r?$/.test(line)) return new UnsupportedError('a line that is continued with a backslash', offset);
  if (/^(?:#~)?\s*(?:msg\S+\s*)?"/.test(line)) return new ParseError('a string that is not closed, or has text after it', offset);
  if (offset === start || /^\s*[^\s#]/.test(line)) return new ParseError('expected a comment, a keyword or a quoted string', offset);
  return new ParseError('expected msgid and msgstr, or msgid, msgid_plural and msgstr[0]', start);
}

/** A live entry keeps the plain key, wherever its obsolete twin stands. */
function numberRepeats(entries: readonly Entry[]): Entry[] {
  const numbered = [...entries];
  const liveFirst = [...entries.entries()].sort(([, a], [, b]) => Number(a.obsolete) - Number(b.obsolete));
  for (const [key, [index, entry]] of byUniqueKey(liveFirst, ([, each]) => each.key)) numbered[index] = { ...entry, key };
  return numbered;
}

function readEntry(text: string, offset: number): Entry | undefined {
  const live = matchAt(LIVE, text, offset);
  const match = live ?? matchAt(OBSOLETE, text, offset);
  if (!match) return undefined;
  const gap = match[1]!;
  const key = keyOf(match[2] && unquote(match[2]), match[3] ?? unquote(match[4]!));
  return { key, gap, text: text.slice(offset + gap.length, offset + match[0].length), obsolete: !live };
}

function standsAt({ gap, text: written }: Entry, text: string, offset: number): boolean {
  const end = offset + gap.length + written.length;
  CONTINUATION.lastIndex = end;
  return text.slice(offset + gap.length, end) === written && text.startsWith(gap, offset) && !CONTINUATION.test(text);
}

/** A merge reads four texts that are nearly the same. Sharing entries with the last one saves time, and changes no result. */
let lastRead: WeakRef<Entries> | undefined;

export function parse(text: string): Catalog {
  const guide = lastRead?.deref();
  const entries: Entry[] = [];
  const positions = new Map<string, number>();
  const repeated = new Set<string>();
  let offset = 0;
  for (let inGuide = 0; offset < text.length; inGuide++) {
    let entry = guide?.entries[inGuide];
    if (!entry || !standsAt(entry, text, offset)) {
      entry = readEntry(text, offset);
      if (!entry) break;
      inGuide = guide?.positions.get(entry.key) ?? inGuide - 1;
    }
    if (positions.size === positions.set(entry.key, entries.length).size) repeated.add(entry.key);
    entries.push(entry);
    offset += entry.gap.length + entry.text.length;
  }
  const tail = offset === text.length ? '' : matchAt(TRIVIA, text, offset)![0];
  if (offset + tail.length < text.length) throw syntaxError(text, offset + tail.length);

  if (repeated.size > 0) {
    const numbered = numberRepeats(entries);
    return { text, entries: numbered, positions: new Map(numbered.map(({ key }, index) => [key, index])), repeated, tail };
  }
  const catalog = { text, entries, positions, repeated, tail };
  lastRead = new WeakRef(catalog);
  return catalog;
}
