import { ParseError, type EntryPath } from '@drivers/core';
import { triviaOf, type Scanner } from '../tree/scanner.js';

export const TRIVIA = triviaOf('(?:[^\\S\\r\\n]|\\r(?!\\n))', '(?:#|//)(?:[^\\r\\n]|\\r(?!\\n))*');

const UNQUOTED = /-?\d[\d.]*[eE]\+\d+|(?:[^\s$"{}[\]:=,+#`^?!@*&\\/]|\/(?!\/))+/y;
const QUOTED = /"""[^]*?"{3,}|"(?:[^"\\\n]|\\.)*"/y;
const SUBSTITUTION_START = /\$\{\??[^\S\n]*/y;

/** The decoded string; `undefined` if none starts here. */
export function readQuoted(scanner: Scanner): string | undefined {
  if (scanner.next !== '"') return undefined;
  const start = scanner.at;
  const text = scanner.take(QUOTED);
  if (text === '' || (text === '""' && scanner.next === '"')) throw new ParseError('this string is never closed', start);
  if (text.startsWith('"""')) return text.slice(3, -3);
  try {
    return JSON.parse(text) as string;
  } catch {
    throw new ParseError('this string has a control character or an unknown escape', start);
  }
}

export const readUnquoted = (scanner: Scanner): string => scanner.take(UNQUOTED);

/** Reads `a.b."c.d"`, and stops before any space that follows it. */
export function readPath(scanner: Scanner): EntryPath {
  const start = scanner.at;
  const keys: (string | undefined)[] = [undefined];
  const append = (text: string): void => void keys.push((keys.pop() ?? '') + text);
  for (let end = start; ; end = scanner.at) {
    const space = scanner.take(TRIVIA.space);
    const quoted = readQuoted(scanner);
    const unquoted = quoted === undefined ? readUnquoted(scanner) : '';
    if (quoted !== undefined) append(space + quoted);
    else if (unquoted === '') {
      scanner.at = end;
      break;
    } else {
      (space + unquoted).split('.').forEach((part, index) => {
        if (index > 0) keys.push(undefined);
        if (part !== '') append(part);
      });
    }
  }
  if (scanner.at === start) scanner.expected('a key');
  if (keys.includes(undefined)) throw new ParseError('a key with a dot too many', start);
  return keys as string[];
}

/** `${path}` as it is written; '' if none starts here. */
export function readSubstitution(scanner: Scanner): string {
  const start = scanner.at;
  if (!scanner.take(SUBSTITUTION_START)) return '';
  readPath(scanner);
  scanner.take(TRIVIA.space);
  if (scanner.next !== '}') scanner.expected('}');
  scanner.at++;
  return scanner.since(start);
}
