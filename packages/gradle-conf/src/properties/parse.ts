import { ParseError } from '@drivers/core';
import { entryOf, UnsupportedError, type Entry } from '@drivers/core/internal';
import { keyOf } from '../tree/keys.js';
import { MARKER, Scanner, shortcutOf, triviaOf, type Member } from '../tree/scanner.js';

const TRIVIA = triviaOf('[ \\t\\f]', '[#!][^\\r\\n]*');
const KEY = /(?:[^\\=: \t\f\r\n]+|\\\r?\n[ \t\f]*|\\[^\r\n])*/y;
const SEPARATOR = /(?:[ \t\f]|\\\r?\n)*(?:[=:](?:[ \t\f]|\\\r?\n)*)?/y;
const VALUE = /(?:[^\\\r\n]+|\\\r?\n|\\[^\r\n])*/y;
const CONTINUATION = /(\\\\)|\\\r?\n[ \t\f]*/g;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([^]))/g;
const CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

const USUAL = shortcutOf(TRIVIA, ['[\\w-]+', ' *= *', '(?![ \\t\\f])[^\\\\\\r\\n]*(?=[\\r\\n])', ''], (text) => ({
  kind: 'scalar',
  type: 'string',
  text,
  value: text,
}));

function decode(text: string, offset: number): string {
  if (!text.includes('\\')) return text;
  return text.replace(CONTINUATION, '$1').replace(ESCAPE, (_, code: string | undefined, character: string) => {
    if (character === 'u') throw new ParseError('\\u without four hexadecimal digits', offset);
    if (code) return String.fromCharCode(parseInt(code, 16));
    return CONTROLS[character] ?? character;
  });
}

function readProperty(scanner: Scanner): Member {
  const start = scanner.at;
  // To Java a marker is just another key.
  if (scanner.sees(MARKER)) scanner.expected('a key');
  if (scanner.sees(/\\\r?\n/y)) throw new UnsupportedError('a line that holds only a backslash', start);
  const key = scanner.take(KEY);
  const head = key + scanner.take(SEPARATOR);
  const text = scanner.take(VALUE);
  // It would swallow whatever the other side puts after it.
  if (scanner.next === undefined) throw new UnsupportedError('the last line ends in a backslash', start);
  return {
    key: keyOf([decode(key, start)]),
    head,
    value: { kind: 'scalar', type: 'string', text, value: decode(text, start + head.length) },
  };
}

/** Reads a file as `java.util.Properties` does. A dot in a key is just a character. */
export function parseProperties(text: string): Entry {
  const loneReturn = text.search(/\r(?!\n)/);
  if (loneReturn !== -1) throw new UnsupportedError('a line that ends in a carriage return alone', loneReturn);
  const scanner = new Scanner(text, TRIVIA);
  return entryOf(
    scanner.file('none', () =>
      scanner.entries(
        'none',
        () => scanner.next === undefined,
        () => readProperty(scanner),
        USUAL,
      ),
    ),
  );
}
