import { linesOf } from '@drivers/core/internal';
import { byUniqueKey, HEADER_KEY } from './keys.js';
import { fieldsOf, readMessage, type WrittenMessage } from './message.js';
import { entryIn, type Catalog } from './parse.js';
import { lineEndOf, stringsIn, unquote } from './strings.js';

export interface HeaderField {
  readonly name: string;
  readonly value: string;
  /** Whole lines of quoted strings. */
  readonly text: string;
}

export interface Header {
  readonly message: WrittenMessage;
  /** The body up to the first field. */
  readonly opening: string;
  /** By name in lower case. */
  readonly fields: ReadonlyMap<string, HeaderField>;
}

/** Cuts a line after each `\n` in its strings, so that no line holds parts of two fields. */
function splitAtFields(line: string): string[] {
  if (!unquote(line).slice(0, -1).includes('\n')) return [line];
  const parts = stringsIn(line).flatMap((string) => string.slice(1, -1).match(/(?:[^\\]|\\[^n])*\\n|[^]+/g) ?? []);
  return parts.map((part) => `"${part}"${lineEndOf(line)}`);
}

function readField(text: string): HeaderField {
  const [name = '', ...value] = unquote(text).split(':');
  return { name: name.trim(), value: value.join(':').trim(), text };
}

export function readHeader(catalog: Catalog): Header | undefined {
  const entry = entryIn(catalog, HEADER_KEY);
  if (!entry || entry.obsolete) return undefined;
  const message = readMessage(entry.text);
  if (message.plural !== undefined) return undefined;

  const lineEnd = lineEndOf(message.body);
  const { offset, source } = fieldsOf(message.body).at(-1)!;
  const lines = linesOf(source + lineEnd);
  const opener = unquote(lines[0]!) === '' ? lines.shift() : ` ""${lineEnd}`;
  if (lines[0] && source.startsWith(lines[0].trimEnd())) lines[0] = lines[0].trimStart();

  const texts = [''];
  for (const line of lines.flatMap(splitAtFields)) {
    texts.push(texts.pop() + line);
    if (unquote(line).endsWith('\n')) texts.push('');
  }
  // Another field may come to follow the last one, which therefore needs its `\n`.
  const last = texts.pop()!;
  if (unquote(last) !== '') texts.push(last.replace(/"(?=\s*$)/, '\\n"'));
  const fields = byUniqueKey(texts.map(readField), ({ name }) => name.toLowerCase());
  return { message, opening: `${message.body.slice(0, offset)}msgstr${opener}`, fields };
}

/** The moment that a field such as `2024-05-01 14:30+0200` names. -Infinity for a template's `YEAR-MO-DA`. */
export function timeOf(field: HeaderField | undefined): number {
  const date = /^(\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d)[.\d]*)?)?\s*(?:([+-])(\d\d):?(\d\d)?)?/.exec(field?.value ?? '');
  if (!date) return -Infinity;
  const part = (index: number): number => Number(date[index] ?? 0);
  const zone = (date[7] === '-' ? -1 : 1) * (part(8) * 60 + part(9));
  return Date.UTC(part(1), part(2) - 1, part(3), part(4), part(5) - zone, part(6));
}
