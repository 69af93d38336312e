import { checkDepth } from '@drivers/core/internal';

const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SLASH = 0x2f;
const STAR = 0x2a;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/** What one quick pass learns, so that containers can be skipped without being read. */
export interface Outline {
  /** From the offset of each opening bracket to the offset after its closing one. */
  readonly ends: ReadonlyMap<number, number>;
  readonly keyCount: number;
}

export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}

/** A line comment ends before its line feed. */
export function endOfComment(text: string, start: number): number {
  const isBlock = text.charCodeAt(start + 1) === STAR;
  const end = text.indexOf(isBlock ? '*/' : '\n', start + 2);
  return end === -1 ? text.length : isBlock ? end + 2 : end;
}

/** Copes with invalid text too, since it runs first to enforce the depth limit. */
export function outline(text: string): Outline {
  const ends = new Map<number, number>();
  const open: number[] = [];
  let keyCount = 0;
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code <= SPACE) at++;
    else if (code === QUOTE) at = endOfString(text, at);
    else if (code === SLASH) at = endOfComment(text, at);
    else {
      if (code === COLON) keyCount++;
      else if (code === OPEN_BRACE || code === OPEN_BRACKET) checkDepth(open.push(at), at);
      else if (code === CLOSE_BRACE || code === CLOSE_BRACKET) ends.set(open.pop() ?? -1, at + 1);
      at++;
    }
  }
  return { ends, keyCount };
}
