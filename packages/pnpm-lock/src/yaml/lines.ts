// Reads the values in text that the grammar has accepted.
import { FLOW_SCALAR } from './grammar.js';
import type { Block } from './sheet.js';
import { asMapping, plainValue, type Mapping, type OnDuplicate, type Scalar, type Value } from './value.js';

const FLOW_SCALARS = new RegExp(FLOW_SCALAR, 'g');

export function unquote(text: string): string {
  if (text[0] !== "'") return text;
  return text.includes("''") ? text.slice(1, -1).replaceAll("''", "'") : text.slice(1, -1);
}

function readScalar(text: string): Scalar {
  return text[0] === "'" ? unquote(text) : plainValue(text);
}

function readInline(text: string, onDuplicate?: (key: string) => void): Value {
  if (text[0] !== '[' && text[0] !== '{') return readScalar(text);
  const scalars: string[] = text.match(FLOW_SCALARS) ?? [];
  if (text[0] === '[') return scalars.map(readScalar);
  const mapping = new Map<string, Value>();
  for (let index = 0; index < scalars.length; index += 2) {
    const key = unquote(scalars[index]!);
    if (mapping.has(key)) onDuplicate?.(key);
    mapping.set(key, readScalar(scalars[index + 1]!));
  }
  return mapping;
}

const LINE = /( *)(?:- (.*)|('[^']*(?:''[^']*)*'|.*?):(?: (.*))?)\n/y;

/** Reads the lines of regular text from `start` for as long as they are indented by `indent` or more. */
function readLines(text: string, start: number, indent: number, onDuplicate?: OnDuplicate): Value {
  const path: string[] = [];
  const open: (Map<string, Value> | Value[])[] = [];
  LINE.lastIndex = start;
  for (let line = LINE.exec(text); line && line[1]!.length >= indent; line = LINE.exec(text)) {
    const depth = (line[1]!.length - indent) / 2;
    if (depth === open.length) {
      open.push(line[2] === undefined ? new Map() : []);
      (open[depth - 1] as Map<string, Value> | undefined)?.set(path[depth - 1]!, open[depth]!);
    } else while (open.length > depth + 1) open.pop();
    const container = open[depth]!;
    if (Array.isArray(container)) {
      container.push(readScalar(line[2]!));
      continue;
    }
    const key = (path[depth] = unquote(line[3]!));
    if (onDuplicate && container.has(key)) onDuplicate(path.slice(0, depth + 1));
    if (line[4] !== undefined)
      container.set(key, readInline(line[4], onDuplicate && ((inner) => onDuplicate([...path.slice(0, depth + 1), inner]))));
  }
  return open[0]!;
}

/** The paths that `onDuplicate` gets start with the block's key. */
export function valueOf(block: Block, onDuplicate?: OnDuplicate): Value {
  if (block.value !== undefined) return block.value;
  return (readLines(block.text, 0, block.text[0] === ' ' ? 2 : 0, onDuplicate) as Mapping).get(block.key)!;
}

/** One field of a section's entry, without reading the others. */
export function fieldOf(entry: Block, name: string): Value | undefined {
  const { text, value } = entry;
  if (value !== undefined) return asMapping(value).get(name);
  const at = text.lastIndexOf(`\n    ${name}:`);
  if (at === -1) return undefined;
  const colon = at + name.length + 5;
  return text[colon + 1] === '\n' ? readLines(text, colon + 2, 6) : readInline(text.slice(colon + 2, text.indexOf('\n', colon)));
}
