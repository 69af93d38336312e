import { entryOf, type Body, type Container, type Entry, type Node } from '@drivers/core/internal';
import { endOfComment, endOfString, type Outline } from './outline.js';

/** Text that is known to be valid. */
interface Source {
  readonly text: string;
  readonly ends: Outline['ends'];
}

const LITERAL = /[\w.+-]+/y;

function skipTrivia(text: string, from: number): number {
  for (let at = from; ;) {
    const code = text.charCodeAt(at);
    if (code <= 0x20) at++;
    else if (code === 0x2f) at = endOfComment(text, at);
    else return at;
  }
}

/** The offset after the line end, if only trivia stands between `from` and it; else `from`. */
function skipRestOfLine(text: string, from: number): number {
  for (let at = from; ;) {
    const code = text.charCodeAt(at);
    if (code === 0x0a) return at + 1;
    if (code <= 0x20) at++;
    else if (code === 0x2f) at = endOfComment(text, at);
    else return from;
  }
}

function decodeString(literal: string): string {
  return literal.includes('\\') ? (JSON.parse(literal) as string) : literal.slice(1, -1);
}

class LazyContainer implements Container {
  readonly kind: Container['kind'];
  readonly text: string;
  private read: Body | undefined;

  constructor(
    private readonly source: Source,
    private readonly start: number,
  ) {
    this.kind = source.text[start] === '{' ? 'map' : 'list';
    this.text = source.text.slice(start, source.ends.get(start));
  }

  get body(): Body {
    return (this.read ??= readBody(this.source, this.start));
  }
}

function readValue(source: Source, start: number): Node {
  const first = source.text[start];
  if (first === '{' || first === '[') return new LazyContainer(source, start);
  if (first === '"') {
    const text = source.text.slice(start, endOfString(source.text, start));
    return { kind: 'scalar', text, value: decodeString(text), type: 'string' };
  }
  LITERAL.lastIndex = start;
  const text = LITERAL.exec(source.text)![0];
  return { kind: 'scalar', text, value: text, type: 'other' };
}

function readBody(source: Source, start: number): Body {
  const { text } = source;
  const end = source.ends.get(start)!;
  const entries: Entry[] = [];
  let at = skipRestOfLine(text, start + 1);
  const open = text.slice(start, at);
  for (let first = skipTrivia(text, at); first < end - 1; first = skipTrivia(text, at)) {
    let lineStart = at;
    for (let next = skipRestOfLine(text, at); next > lineStart; next = skipRestOfLine(text, next)) lineStart = next;
    const keyEnd = text[start] === '{' ? endOfString(text, first) : first;
    const valueStart = keyEnd === first ? first : skipTrivia(text, skipTrivia(text, keyEnd) + 1);
    const value = readValue(source, valueStart);
    const valueEnd = valueStart + value.text.length;
    const next = skipTrivia(text, valueEnd);
    const comma = text[next] === ',';
    const trailStart = comma ? next + 1 : valueEnd;
    const trailEnd = skipRestOfLine(text, trailStart);
    entries.push({
      key: keyEnd === first ? '' : decodeString(text.slice(first, keyEnd)),
      lead: text.slice(at, lineStart),
      indent: text.slice(lineStart, first),
      head: text.slice(first, valueStart),
      value,
      beforeComma: comma ? text.slice(valueEnd, next) : '',
      comma,
      trail: text.slice(trailStart, trailEnd),
    });
    at = trailEnd;
  }
  return { open, entries, close: text.slice(at, end), commas: 'required' };
}

/** The whole of a valid file as one entry. Containers are read when they are first opened. */
export function readTree(text: string, ends: Outline['ends']): Entry {
  const start = skipTrivia(text, 0);
  const value = readValue({ text, ends }, start);
  return entryOf(value, { lead: text.slice(0, start), trail: text.slice(start + value.text.length) });
}
