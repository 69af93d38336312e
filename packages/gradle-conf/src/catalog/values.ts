import { ParseError } from '@drivers/core';
import type { Body, Container, Node } from '@drivers/core/internal';
import { keyOf } from '../tree/keys.js';
import { Scanner, shortcutOf, type Member } from '../tree/scanner.js';
import { PLAIN_STRING, PLAIN_VALUE, PlainMap, TRIVIA } from './plain.js';
import { parseToml } from './toml.cjs';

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

const readPlainTable = (text: string): Body => readTable(new Scanner(text, TRIVIA)).body;
const plainValue = (text: string): Node =>
  text[0] === '{' ? new PlainMap(text, readPlainTable) : { kind: 'scalar', type: 'string', text, value: text.slice(1, -1) };

export const PLAIN_PAIR = shortcutOf(TRIVIA, [BARE_KEY.source, EQUALS.source, PLAIN_VALUE, ''], plainValue);

function readTable(scanner: Scanner): Container {
  return scanner.bracketed('required', () => readPair(scanner));
}

function readValue(scanner: Scanner): Node {
  const start = scanner.at;
  if (scanner.next === '[') return scanner.bracketed('required', () => ({ key: '', head: '', value: readValue(scanner) }));
  if (scanner.next === '{') {
    const table = readTable(scanner);
    readFragment(table.text, start);
    return table;
  }
  const plain = scanner.take(PLAIN_STRING);
  if (plain) return plainValue(plain);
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

export function readPair(scanner: Scanner): Member {
  const start = scanner.at;
  const key = keyOf(readKeys(scanner));
  if (!scanner.take(EQUALS)) scanner.expected('=');
  return { key, head: scanner.since(start), value: readValue(scanner) };
}
