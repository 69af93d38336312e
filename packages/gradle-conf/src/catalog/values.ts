import { ParseError } from '@drivers/core';
import type { Body, Container, Node } from '@drivers/core/internal';
import { keyOf } from '../tree/keys.js';
import { Scanner, triviaOf, type Member } from '../tree/scanner.js';
import { parseToml } from './toml.cjs';

const CONTROLS = '\\0-\\x08\\n-\\x1f\\x7f';
export const TRIVIA = triviaOf('(?:[ \\t]|\\r(?=\\n))', `#[^${CONTROLS}]*\\r?`);

const PLAIN = `(?:"[^"\\\\${CONTROLS}]*"(?!")|'[^'${CONTROLS}]*'(?!'))`;
const pair = (key: string): string => ` *${key} *= *${PLAIN} *`;

/** Strings without escapes, and the tables that nearly every library and plugin is written as. They are valid as they stand. */
const PLAIN_STRING = new RegExp(PLAIN, 'y');
const PLAIN_TABLE = new RegExp(`\\{(?:${pair('(?:module|id)')}|${pair('group')},${pair('name')})(?:,${pair('version(?:\\.ref)?')})?\\}`, 'y');

const ANY_STRING = /"""(?:\\[^]|[^\\])*?"{3,5}|'''[^]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'/y;
const LITERAL = /[\w.:+-]+(?: \d\d:[\w.:+-]+)?/y;
const BARE_KEY = /[\w-]+/y;
const DOT = /[ \t]*\.[ \t]*/y;
const EQUALS = /[ \t]*=[ \t]*/y;

/** What `@iarna/toml` makes of `text`, which stands at `offset` in its file. */
export function readToml(text: string, offset: number): Record<string, unknown> {
  try {
    // It rejects a comment that ends in CRLF. A space keeps the positions right.
    return parseToml(text.replaceAll('\r\n', ' \n'));
  } catch (error) {
    const { fromTOML, message, pos = 1 } = error as Error & { fromTOML?: boolean; pos?: number };
    if (!fromTOML) throw error;
    throw new ParseError(`not TOML: ${message.replace(/ at row [^]*/, '')}`, offset + pos - 1);
  }
}

const readFragment = (text: string, offset: number): unknown => readToml(`v=${text.replaceAll('\r\n', '\n')}`, offset - 2).v;

/** A table that is known to be valid, and is read only if something looks inside. */
class PlainTable implements Container {
  readonly kind = 'map';
  private read: Body | undefined;

  constructor(readonly text: string) {}

  get body(): Body {
    return (this.read ??= readTable(new Scanner(this.text, TRIVIA)).body);
  }
}

function readTable(scanner: Scanner): Container {
  return scanner.bracketed('required', () => readPair(scanner));
}

function readValue(scanner: Scanner): Node {
  const start = scanner.at;
  if (scanner.next === '[') return scanner.bracketed('required', () => ({ key: '', head: '', value: readValue(scanner) }));
  if (scanner.next === '{') {
    if (scanner.take(PLAIN_TABLE)) return new PlainTable(scanner.since(start));
    const table = readTable(scanner);
    readFragment(table.text, start);
    return table;
  }
  const plain = scanner.take(PLAIN_STRING);
  if (plain) return { kind: 'scalar', type: 'string', text: plain, value: plain.slice(1, -1) };
  const text = scanner.take(ANY_STRING) || scanner.take(LITERAL) || scanner.expected('a value');
  const value = readFragment(text, start);
  return typeof value === 'string' ? { kind: 'scalar', type: 'string', text, value } : { kind: 'scalar', type: 'other', text, value: text };
}

export function readKeys(scanner: Scanner): string[] {
  const keys: string[] = [];
  do {
    const start = scanner.at;
    const quoted = scanner.next === '"' || scanner.next === "'" ? scanner.take(ANY_STRING) : '';
    keys.push(quoted ? Object.keys(readToml(`${quoted}=0`, start))[0]! : scanner.take(BARE_KEY) || scanner.expected('a key'));
  } while (scanner.take(DOT));
  return keys;
}

const BARE_HEAD = /[\w-]+[ \t]*=[ \t]*/y;

export function readPair(scanner: Scanner): Member {
  const start = scanner.at;
  const bare = scanner.take(BARE_HEAD);
  if (bare) return { key: bare.slice(0, bare.indexOf('=')).trimEnd(), head: bare, value: readValue(scanner) };
  const key = keyOf(readKeys(scanner));
  if (!scanner.take(EQUALS)) scanner.expected('=');
  return { key, head: scanner.since(start), value: readValue(scanner) };
}
