import { ParseError } from '@drivers/core';
import { checkDepth } from '@drivers/core/internal';
import type { Document, ParsedNode } from 'yaml';
import lazy from '../lazy.cjs';
import { printBlock } from './print.js';
import { blockOf, type Block } from './sheet.js';
import { isMapping, plainValue, type OnDuplicate, type Value } from './value.js';

/** Parses with the `yaml` package. Repeated keys are left for the caller to report. */
export function parseDocuments(text: string, options: { keepSourceTokens?: boolean; merge?: boolean } = {}): Document.Parsed[] {
  const documents = lazy.yaml().parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, ...options });
  const error = documents.flatMap(({ errors }) => errors)[0];
  if (!error) return documents;
  const marker = /^<{7,} /m.exec(text);
  throw marker ? new ParseError('it has conflict markers', marker.index) : new ParseError(error.message, error.pos[0]);
}

export function keyOf(node: ParsedNode): string {
  if (!lazy.yaml().isScalar(node)) throw new ParseError('a key is not a scalar', node.range[0]);
  return String(node.value ?? '');
}

export function readNode(node: ParsedNode | null, onDuplicate: OnDuplicate, path: readonly string[] = []): Value {
  const { isAlias, isScalar, isSeq } = lazy.yaml();
  if (node === null) return null;
  checkDepth(path.length, node.range[0]);
  if (isAlias(node)) throw new ParseError('it has a YAML alias, which pnpm never writes', node.range[0]);
  if (isScalar(node)) return node.type === 'PLAIN' ? plainValue(node.source) : String(node.value);
  if (isSeq(node)) return node.items.map((item) => readNode(item, onDuplicate, [...path, '*']));
  const mapping = new Map<string, Value>();
  for (const pair of node.items) {
    const key = keyOf(pair.key);
    if (mapping.has(key)) onDuplicate([...path, key]);
    mapping.set(key, readNode(pair.value, onDuplicate, [...path, key]));
  }
  return mapping;
}

/** Reads a block that is beyond the grammar, such as a notice of several lines; `undefined` unless pnpm would print it so. */
export function readOddBlock(text: string, indent: number): Block | undefined {
  try {
    const mapping = readNode(parseDocuments(text)[0]?.contents ?? null, () => {});
    const [key, value] = (isMapping(mapping) && [...mapping][0]) || [];
    return key !== undefined && value !== undefined && printBlock(key, value, indent) === text ? blockOf(key, text, value) : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
