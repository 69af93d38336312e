// What nearly all of a catalog is made of. Text that fits these patterns is valid as it stands, so it is read only on demand.
import type { Body, Container } from '@drivers/core/internal';
import { triviaOf } from '../tree/scanner.js';

const CONTROLS = '\\0-\\x08\\n-\\x1f\\x7f';
export const TRIVIA = triviaOf('[ \\t]', `#[^${CONTROLS}]*`);

const STRING = `(?:"[^"\\\\${CONTROLS}]*"(?!")|'[^'${CONTROLS}]*'(?!'))`;
const pair = (key: string): string => ` *${key} *= *${STRING} *`;
const TABLE = `\\{(?:${pair('(?:module|id)')}|${pair('group')},${pair('name')})(?:,${pair('version(?:\\.ref)?')})?\\}`;
const GAP = `${TRIVIA.lines.source}[ \\t]*`;
const LIST = `\\[(?:${GAP}${STRING}(?:${GAP},|(?=${GAP}\\])))*${GAP}\\]`;

export const PLAIN_STRING = new RegExp(STRING, 'y');

/** Strings without escapes, and the tables that libraries and plugins are usually written as. */
export const PLAIN_VALUE = `${STRING}|${TABLE}`;

/** All the pairs up to the next header, if each has a bare key and a plain value or a list of plain strings. */
export const PLAIN_SECTION = new RegExp(
  `(?:${GAP}[\\w-]+ *= *(?:${PLAIN_VALUE}|${LIST})${TRIVIA.restOfLine.source})+(?=${GAP}(?:\\[|$))`,
  'y',
);

export class PlainMap implements Container {
  readonly kind = 'map';
  private known: Body | undefined;

  constructor(
    readonly text: string,
    private readonly read: (text: string) => Body,
  ) {}

  get body(): Body {
    return (this.known ??= this.read(this.text));
  }
}

/** The keys of a plain section. */
export function keysIn({ text }: PlainMap): string[] {
  return `\n${text}`
    .match(/\n[ \t]*[\w-]+/g)!
    .join('')
    .trim()
    .split(/\s+/);
}
