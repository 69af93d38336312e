import { isUtf8 } from 'node:buffer';

/** The source of a pattern for one quoted string. */
export const STRING = String.raw`"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"`;

const EVERY_STRING = new RegExp(STRING, 'g');
const ESCAPE = /(?:\\[0-7]{1,3}|\\x[\da-fA-F]+)+|\\[^]/g;
const CONTROLS: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function unescape(escape: string): string {
  if (!/^\\(?:[0-7]|x.)/.test(escape)) return CONTROLS[escape[1]!] ?? escape[1]!;
  const codes = escape.split('\\').slice(1);
  const bytes = Buffer.from(codes.map((code) => (code[0] === 'x' ? parseInt(code.slice(1), 16) : parseInt(code, 8))));
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

/** The quoted strings in `source`, with their quotes. */
export function stringsIn(source: string): string[] {
  return source.match(EVERY_STRING) ?? [];
}

/** What the quoted strings in `source` say together, however they are wrapped and escaped. */
export function unquote(source: string): string {
  if (!source.includes('\\')) return source.replace(/^[^"]*"|"[^"]*(?:"|$)/g, '');
  return stringsIn(source)
    .map((string) => string.slice(1, -1).replace(ESCAPE, unescape))
    .join('');
}

export function lineEndOf(text: string): string {
  return text.endsWith('\r\n') ? '\r\n' : '\n';
}
