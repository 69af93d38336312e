import { ParseError } from '@drivers/core';
import { byUniqueKey, keyOf } from './keys.js';
import { STRING, unquote } from './strings.js';

/** An entry as it was written. Only its key is decoded: most entries are never looked into. */
export interface Entry {
  readonly key: string;
  /** The blank lines before it. The first entry has none of its own: they are the catalog's `lead`. */
  readonly gap: string | undefined;
  /** Whole lines, from its first comment to its last string. */
  readonly text: string;
  readonly obsolete: boolean;
}

export interface Catalog {
  readonly text: string;
  readonly lead: string;
  readonly entries: readonly Entry[];
  readonly byKey: ReadonlyMap<string, Entry>;
  /** The keys that appear more than once. Their later entries have numbered keys. */
  readonly repeated: ReadonlySet<string>;
  /** The blank lines and comments after the last entry. */
  readonly tail: string;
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
  if (/^\s*domain\b/.test(line)) return new ParseError('a `domain` line, which makes the file several catalogs', offset);
  if (/^(?:#~)?\s*(?:msg\S+\s*)?"/.test(line)) return new ParseError('a string that is not closed, or has text after it', offset);
  if (offset === start || /^\s*[^\s#]/.test(line)) return new ParseError('expected a comment, a keyword or a quoted string', offset);
  return new ParseError('expected msgid and msgstr, or msgid, msgid_plural and msgstr[0]', start);
}

/** A live entry keeps the plain key, wherever its obsolete twin stands. */
function numberRepeats(entries: readonly Entry[]): Entry[] {
  const liveFirst = entries.toSorted((a, b) => Number(a.obsolete) - Number(b.obsolete));
  const keys = new Map([...byUniqueKey(liveFirst, ({ key }) => key)].map(([key, entry]) => [entry, key]));
  return entries.map((entry) => ({ ...entry, key: keys.get(entry)! }));
}

export function parse(text: string): Catalog {
  const entries: Entry[] = [];
  const byKey = new Map<string, Entry>();
  const repeated = new Set<string>();
  let lead = '';
  let offset = 0;
  while (offset < text.length) {
    const live = matchAt(LIVE, text, offset);
    const match = live ?? matchAt(OBSOLETE, text, offset);
    if (!match) break;
    const gap = match[1]!;
    const key = keyOf(match[2] && unquote(match[2]), match[3] ?? unquote(match[4]!));
    const entry = { key, gap: offset === 0 ? undefined : gap, text: match[0].slice(gap.length), obsolete: !live };
    if (offset === 0) lead = gap;
    if (byKey.size === byKey.set(key, entry).size) repeated.add(key);
    entries.push(entry);
    offset += match[0].length;
  }
  const tail = offset === text.length ? '' : matchAt(TRIVIA, text, offset)![0];
  if (offset + tail.length < text.length) throw syntaxError(text, offset + tail.length);
  if (repeated.size === 0) return { text, lead, entries, byKey, repeated, tail };

  const numbered = numberRepeats(entries);
  return { text, lead, entries: numbered, byKey: new Map(numbered.map((entry) => [entry.key, entry])), repeated, tail };
}
