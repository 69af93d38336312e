import { ParseError } from '@drivers/core';
import { checkDepth, containerOf, entryOf, type Container, type Entry, type Node } from '@drivers/core/internal';
import type { Pair, ParsedNode, YAMLMap, YAMLSeq } from 'yaml';
import lazy from '../lazy.cjs';
import { keyOf } from '../yaml/general.js';

type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;

/** Where one member of a collection is written. */
interface Member {
  readonly key: string;
  /** Its first character: that of the key, the dash or the item. */
  readonly start: number;
  readonly value: ParsedNode | null;
  /** Where a value would be, if it has none. */
  readonly headEnd: number;
}

const lineStart = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1);
const lineEnd = (text: string, at: number): number => text.indexOf('\n', at) + 1 || text.length;

function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return at + (pattern.exec(text)?.[0].length ?? 0);
}

const TRIVIA = /(?:\s|#.*)*/y;
const REST_OF_LINE = /[ \t]*(?:#.*)?\r?\n/y;

function isCollection(node: ParsedNode | null): node is Collection {
  return lazy.yaml().isCollection(node);
}

/** The end of the last character that belongs to the node, before any comment or line end. */
function endOf(text: string, node: ParsedNode): number {
  if (isCollection(node) && !node.flow) {
    const last = membersOf(text, node).at(-1)!;
    return last.value ? endOf(text, last.value) : last.headEnd;
  }
  let end = node.range[1];
  while (end > node.range[0] && /\s/.test(text[end - 1]!)) end--;
  return end;
}

function membersOf(text: string, collection: Collection): Member[] {
  const tokens = (collection.srcToken as { items: { start: { type: string; offset: number }[] }[] }).items;
  const written = tokens.filter((token) => 'key' in token || 'value' in token || token.start.some(({ type }) => type === 'seq-item-ind'));
  return (collection.items as (Pair<ParsedNode, ParsedNode | null> | ParsedNode)[]).map((item, index) => {
    const marks = written[index]?.start.filter(({ type }) => /^(?:seq-item-ind|explicit-key-ind|anchor|tag)$/.test(type)) ?? [];
    const [keyNode, node] = 'key' in item ? [item.key, item.value] : [undefined, item];
    const start = marks[0]?.offset ?? (keyNode ?? node!).range[0];
    const isEmpty = node === null || node.range[0] === node.range[1];
    const headEnd = skip(/(?:[ \t]*:)?(?:[ \t]+[&!]\S*)*/y, text, keyNode ? keyNode.range[1] : start + 1);
    return { key: keyNode ? keyOf(keyNode) : '', start, value: isEmpty ? null : node, headEnd };
  });
}

function readScalar(text: string, node: ParsedNode): Node {
  const written = text.slice(node.range[0], endOf(text, node));
  if (!lazy.yaml().isScalar(node)) return { kind: 'scalar', text: written, value: written.replace(/\n\s*/g, '\n'), type: 'other' };
  const isWord = node.type === 'PLAIN' && /^(?:true|false|null|~)$/.test(written);
  return { kind: 'scalar', text: written, value: String(node.value), type: isWord ? 'other' : 'string' };
}

export const NO_VALUE: Node = { kind: 'scalar', text: '', value: 'null', type: 'other' };

function readFlow(text: string, collection: Collection, depth: number): Container {
  let at = skip(REST_OF_LINE, text, collection.range[0] + 1);
  const open = text.slice(collection.range[0], at);
  const entries = membersOf(text, collection).map(({ key, start, value, headEnd }) => {
    const from = Math.max(at, lineStart(text, start));
    const node = value ? readInline(text, value, depth + 1) : NO_VALUE;
    const valueStart = value ? value.range[0] : headEnd;
    const valueEnd = valueStart + node.text.length;
    const next = skip(TRIVIA, text, valueEnd);
    const comma = text[next] === ',';
    const trailStart = comma ? next + 1 : valueEnd;
    const parts = { key, lead: text.slice(at, from), indent: text.slice(from, start), head: text.slice(start, valueStart), comma };
    at = skip(REST_OF_LINE, text, trailStart);
    return entryOf(node, { ...parts, beforeComma: comma ? text.slice(valueEnd, next) : '', trail: text.slice(trailStart, at) });
  });
  return containerOf(lazy.yaml().isMap(collection) ? 'map' : 'list', {
    open,
    entries,
    close: text.slice(at, endOf(text, collection)),
    commas: 'required',
  });
}

/** A value that starts on the line of its key or dash. One such as `- a: 1` is taken whole. */
function readInline(text: string, node: ParsedNode, depth: number): Node {
  checkDepth(depth, node.range[0]);
  // `[a: 1]` is a list with a map that has no brackets.
  return isCollection(node) && node.flow && /[[{]/.test(text[node.range[0]]!) ? readFlow(text, node, depth) : readScalar(text, node);
}

/** Reads a collection whose members start lines. Its text starts at `from`, with `open` as the rest of its key's line. */
function readBlock(text: string, collection: Collection, from: number, open: string, depth: number): Container {
  checkDepth(depth, from);
  let at = from + open.length;
  let column = 0;
  const entries = membersOf(text, collection).map(({ key, start, value, headEnd }) => {
    const line = lineStart(text, start);
    const parts = { key, lead: text.slice(at, line), indent: text.slice(line, start) };
    column = start - line;
    if (isCollection(value) && !value.flow && lineStart(text, value.range[0]) > line) {
      const block = readBlock(text, value, headEnd, text.slice(headEnd, lineEnd(text, headEnd)), depth + 1);
      at = headEnd + block.text.length;
      return entryOf(block, { ...parts, head: text.slice(start, headEnd) });
    }
    const node = value ? readInline(text, value, depth + 1) : NO_VALUE;
    const valueStart = value ? value.range[0] : headEnd;
    at = lineEnd(text, valueStart + node.text.length);
    return entryOf(node, { ...parts, head: text.slice(start, valueStart), trail: text.slice(valueStart + node.text.length, at) });
  });
  // Comments that are indented like the members, such as a member that was commented out, stay with them.
  const end = column === 0 ? at : skip(new RegExp(`(?: {${column},}#.*\\r?\\n)*`, 'y'), text, at);
  return containerOf(lazy.yaml().isMap(collection) ? 'map' : 'list', { open, entries, close: text.slice(at, end), commas: 'none' });
}

/** The whole file as one entry of core's tree, in which every byte has one owner. */
export function readTree(text: string, contents: ParsedNode | null): Entry {
  if (!contents || contents.range[0] === contents.range[1]) {
    return entryOf(containerOf('map', { open: text.trim() === '' ? '' : text, entries: [], close: '', commas: 'none' }));
  }
  if (!lazy.yaml().isMap(contents)) throw new ParseError('the top level is not a mapping', contents.range[0]);
  const start = contents.flow ? contents.range[0] : 0;
  // What stands above a blank line or a `---` heads the file, rather than its first key.
  const heading = /^[^]*(?:^---.*|^\r?)\n/m.exec(text.slice(0, lineStart(text, contents.range[0])))?.[0] ?? '';
  const value = contents.flow ? readFlow(text, contents, 0) : readBlock(text, contents, 0, heading, 0);
  const root = entryOf(value, { lead: text.slice(0, start), trail: text.slice(start + value.text.length) });
  if (root.lead + value.text + root.trail !== text) throw new ParseError('its layout is one that this driver cannot keep');
  return root;
}
