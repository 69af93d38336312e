import { isList, isMapping, type Scalar, type Value } from './value.js';

/** How a formatter lays out a lockfile. */
export interface Style {
  readonly indent: number;
  readonly doubleQuotes: boolean;
}

export const PNPM_STYLE: Style = { indent: 2, doubleQuotes: false };

const FLOW_FIELDS = new Set(['resolution', 'engines', 'cpu', 'os', 'libc']);
const LONGEST_SIMPLE_KEY = 1024;

const UNPRINTABLE = /[^\n\x20-\x7e\xa1-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;
const SYNTAX = /^[\s\-?:,[\]{}#&*!|=>'"%@`]|[\s:]$|: | #/;
const OTHER_TYPE =
  /^(?:|~|<<|null|Null|NULL|true|True|TRUE|false|False|FALSE|\+?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|0(?:x[\da-fA-F]+|o[0-7]+|b[01]+)|\d{4}-\d\d-\d\d(?:T[\d:.]+Z?)?)$/;

function printScalar(value: Scalar, style: Style, inFlow = false): string {
  if (typeof value !== 'string') return String(value);
  if (UNPRINTABLE.test(value) || value.includes('\n')) return JSON.stringify(value);
  if (!SYNTAX.test(value) && !OTHER_TYPE.test(value) && !(inFlow && /[,[\]{}]/.test(value))) return value;
  return style.doubleQuotes ? JSON.stringify(value) : `'${value.replaceAll("'", "''")}'`;
}

function printFlow(value: Value, style: Style): string {
  if (isList(value)) return `[${value.map((item) => printFlow(item, style)).join(', ')}]`;
  if (!isMapping(value)) return printScalar(value, style, true);
  return `{${[...value].map(([key, member]) => `${printScalar(key, style, true)}: ${printFlow(member, style)}`).join(', ')}}`;
}

function isInline(key: string, value: Value): boolean {
  if (isList(value)) return value.length === 0 || FLOW_FIELDS.has(key);
  // The resolution of a runtime lists a download for each platform.
  return isMapping(value) && (value.size === 0 || (FLOW_FIELDS.has(key) && !/^(?:variations|binary)$/.test(String(value.get('type')))));
}

/** What follows the colon after `key`, or a dash. `indent` is that of the lines below. */
function printBody(key: string, value: Value, indent: number, style: Style): string {
  const pad = ' '.repeat(indent);
  if (isInline(key, value)) return ` ${printFlow(value, style)}\n`;
  if (isMapping(value)) return `\n${[...value].map(([name, member]) => printBlock(name, member, indent, style)).join('')}`;
  if (isList(value)) return `\n${value.map((item) => `${pad}- ${printBody('', item, indent + 2, style).trimStart()}`).join('')}`;
  if (typeof value === 'string' && /^\S.*\n/.test(value) && !value.endsWith('\n\n') && !UNPRINTABLE.test(value)) {
    return ` |${value.endsWith('\n') ? '' : '-'}\n${value.replace(/\n$/, '').replace(/^(?=.)/gm, pad)}\n`;
  }
  return ` ${printScalar(value, style)}\n`;
}

/** Prints a key with its value as pnpm does. */
export function printBlock(key: string, value: Value, indent: number, style: Style = PNPM_STYLE): string {
  const [pad, head] = [' '.repeat(indent), printScalar(key, style)];
  if (head.length <= LONGEST_SIMPLE_KEY) return `${pad}${head}:${printBody(key, value, indent + style.indent, style)}`;
  return `${pad}? ${head}\n${pad}: ${printBody(key, value, indent + 2, style).trimStart()}`;
}
