// The part of YAML that pnpm writes, as regular expressions. None of them backtracks further than a line.

const START = String.raw`[^\s\-?:,\[\]{}#&*!|>'"%@${'`'}]`;

/** A colon or a space continues a plain scalar only if the right kind of character follows. */
const plain = (stops: string): string =>
  String.raw`${START}[^\s:${stops}]*(?:(?::(?=[^\s${stops}])| +(?=[^\s#:${stops}]))[^\s:${stops}]*)*`;

const QUOTED = String.raw`'[^'\n\r]*(?:''[^'\n\r]*)*'`;
const SCALAR = `(?:${plain('')}|${QUOTED})`;

export const FLOW_SCALAR = `(?:${plain(String.raw`,\[\]{}`)}|${QUOTED})`;

const PAIR = `${FLOW_SCALAR}: ${FLOW_SCALAR}`;
const FLOW = String.raw`\{(?:${PAIR}(?:, ${PAIR})*)?\}|\[(?:${FLOW_SCALAR}(?:, ${FLOW_SCALAR})*)?\]`;
const EMPTY_FLOW = String.raw`\{\}|\[\]`;

/** What follows the colon of a key at `indent`, with up to `depth` levels below it. */
function body(indent: number, depth: number): string {
  const inner = ' '.repeat(indent + 2);
  // Only an entry's fields use flow style. Allowing it everywhere would make the pattern slow to compile.
  const inline = String.raw` (?:${SCALAR}|${indent === 4 ? FLOW : EMPTY_FLOW})\n`;
  if (depth === 0) return inline;
  return String.raw`(?:${inline}|\n(?:(?:${inner}${SCALAR}:${body(indent + 2, depth - 1)})+|(?:${inner}- ${SCALAR}\n)+))`;
}

/** Matches a whole block, up to the blank line before the next key or the end of the text, and captures its key. */
export function blockPattern(indent: number): RegExp {
  return new RegExp(String.raw`${' '.repeat(indent)}(${SCALAR}):${body(indent, 3)}(?=\n {0,${indent}}\S|$)`, 'y');
}
