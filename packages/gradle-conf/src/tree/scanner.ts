import { ParseError } from '@drivers/core';
import { UnsupportedError, type Body, type Container, type Entry, type Node } from '@drivers/core/internal';

/** What a syntax allows between its values. */
export interface Trivia {
  readonly space: RegExp;
  readonly restOfLine: RegExp;
  /** Any number of lines that are blank or hold only a comment. */
  readonly lines: RegExp;
  /** Those of the `lines` at the top of a file that a blank line sets apart from the first entry. */
  readonly fileHeader: RegExp;
  readonly untilComma: RegExp;
}

/** From the patterns of one white-space character and of a comment without its line end. */
export function triviaOf(space: string, comment: string): Trivia {
  const line = `${space}*(?:${comment})?\\r?\\n`;
  return {
    space: new RegExp(`${space}*`, 'y'),
    restOfLine: new RegExp(line, 'y'),
    lines: new RegExp(`(?:${line})*`, 'y'),
    fileHeader: new RegExp(`(?:${line})*${space}*\\r?\\n`, 'y'),
    untilComma: new RegExp(`(?:${line})*${space}*,`, 'y'),
  };
}

export type Member = Pick<Entry, 'key' | 'head' | 'value'>;

const MAX_DEPTH = 100;

/**
 * Reads a usual entry that has its line to itself in one step, which takes a fraction of the time. The groups of
 * the sticky `pattern` are the lead, the indentation, the head, the key, the value, the comma and the trail.
 */
export interface Shortcut {
  readonly pattern: RegExp;
  valueOf(text: string): Node;
}

export function shortcutOf(
  trivia: Trivia,
  [key, separator, value, comma]: readonly [string, string, string, string],
  valueOf: Shortcut['valueOf'],
): Shortcut {
  const { lines, space, restOfLine } = trivia;
  return {
    pattern: new RegExp(`(${lines.source})(${space.source})((${key})${separator})(${value})(${comma})(${restOfLine.source})`, 'y'),
    valueOf,
  };
}

export const MARKER = /(?:<{7,}|\|{7,}|={7,}|>{7,})(?=\s)/y;

export class Scanner {
  at = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    readonly trivia: Trivia,
  ) {}

  get next(): string | undefined {
    return this.text[this.at];
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  /** Steps over a match of the sticky `pattern` and returns it, or ''. */
  take(pattern: RegExp): string {
    return this.sees(pattern) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : '';
  }

  since(start: number): string {
    return this.text.slice(start, this.at);
  }

  expected(what: string): never {
    const lineStart = this.text.lastIndexOf('\n', this.at - 1) + 1;
    MARKER.lastIndex = lineStart;
    if (MARKER.test(this.text)) throw new ParseError('a conflict marker', lineStart);
    const found = this.next === undefined ? 'the end of the file' : JSON.stringify(this.next);
    throw new ParseError(`expected ${what}, found ${found}`, this.at);
  }

  private usualEntry({ pattern, valueOf }: Shortcut): Entry | undefined {
    pattern.lastIndex = this.at;
    const parts = pattern.exec(this.text);
    if (!parts) return undefined;
    this.at = pattern.lastIndex;
    return {
      key: parts[4]!,
      lead: parts[1]!,
      indent: parts[2]!,
      head: parts[3]!,
      value: valueOf(parts[5]!),
      beforeComma: '',
      comma: parts[6] !== '',
      trail: parts[7]!,
    };
  }

  /** Reads entries up to where `ends` says so, and stops before the lines that lead there. */
  entries(commas: Body['commas'], ends: () => boolean, readMember: () => Member, shortcut?: Shortcut): Entry[] {
    const { lines, space, untilComma, restOfLine } = this.trivia;
    const entries: Entry[] = [];
    for (let separated = true; ;) {
      const usual = separated && shortcut && this.usualEntry(shortcut);
      if (usual) {
        entries.push(usual);
        continue;
      }
      const start = this.at;
      const lead = this.take(lines);
      const indent = this.take(space);
      if (ends()) {
        this.at = start;
        return entries;
      }
      if (!separated)
        this.expected(commas === 'none' ? 'the end of the line' : commas === 'required' ? 'a comma' : 'a comma or the end of the line');
      const { key, head, value } = readMember();
      const comma = commas === 'none' ? '' : this.take(untilComma);
      const trail = this.take(restOfLine);
      entries.push({ key, lead, indent, head, value, beforeComma: comma.slice(0, -1), comma: comma !== '', trail });
      separated = comma !== '' || (trail !== '' && commas !== 'required');
    }
  }

  /** Reads from an opening bracket to its closing one. */
  bracketed(commas: Body['commas'], readMember: () => Member, shortcut?: Shortcut): Container {
    const start = this.at;
    const [kind, closing] = this.next === '{' ? (['map', '}'] as const) : (['list', ']'] as const);
    if (++this.depth > MAX_DEPTH) throw new UnsupportedError(`nested deeper than the limit of ${MAX_DEPTH} levels`, start);
    const open = this.text[this.at++] + this.take(this.trivia.restOfLine);
    const entries = this.entries(commas, () => this.next === closing || this.next === undefined, readMember, shortcut);
    const close = this.take(this.trivia.lines) + this.take(this.trivia.space) + closing;
    if (this.next !== closing) throw new ParseError(`this ${open[0]} is never closed`, start);
    this.at++;
    this.depth--;
    return { kind, text: this.since(start), body: { open, entries, close, commas } };
  }

  /** Reads all the text as a map without brackets. */
  file(commas: Body['commas'], readEntries: () => Entry[]): Container {
    const open = this.take(this.trivia.fileHeader);
    const entries = readEntries();
    return { kind: 'map', text: this.text, body: { open, entries, close: this.text.slice(this.at), commas } };
  }
}
