import { ParseError, type EntryPath } from '@drivers/core';
import { entryOf, UnsupportedError, type Container, type Node } from '@drivers/core/internal';
import { keyOf } from '../tree/keys.js';
import { rememberingLast } from '../tree/remember.js';
import { Scanner, shortcutOf, type Member } from '../tree/scanner.js';
import { itemName } from './items.js';
import { readPath, readQuoted, readSubstitution, readUnquoted, TRIVIA } from './tokens.js';

/** Tags of entries that do not simply set their key. */
export const [APPEND, INCLUDE, OPTIONAL] = ['append', 'include', 'optional'];

const INCLUDE_WORD = /include(?=[\s"={:])/y;
const INCLUDE_SOURCE = /(?:required\(\s*)?(?:(?:file|url|classpath)\(\s*)?/y;
const SEPARATOR = /[:=]|\+=/y;

const quoted = (text: string): Node => ({ kind: 'scalar', type: 'string', text, value: text.slice(1, -1) });
// A comma may also stand on a later line, which the general reader deals with.
const USUAL_VALUE = ['"[^"\\\\\\0-\\x1f]*"', `,|(?!${TRIVIA.untilComma.source})`] as const;
const USUAL_FIELD = shortcutOf(TRIVIA, ['(?!include\\b)[\\w-]+', ' *[:=] *', ...USUAL_VALUE], quoted);
const USUAL_ITEM = shortcutOf(TRIVIA, ['', '', ...USUAL_VALUE], quoted);

interface Value {
  readonly value: Node;
  /** The substitutions that a container extends, as in `${common} [ … ]`. */
  readonly prefix: string;
}

const skipTrivia = (scanner: Scanner): string => scanner.take(TRIVIA.lines) + scanner.take(TRIVIA.space);

/** A repeated block is matched with its like counting from the first, since a new one is mostly added below. */
function membersReader(scanner: Scanner, path: EntryPath): () => Member {
  const blocks = new Map<string, number>();
  return () => (scanner.sees(INCLUDE_WORD) ? readInclude(scanner) : readField(scanner, path, blocks));
}

function readContainer(scanner: Scanner, path: EntryPath): Container {
  if (scanner.next === '{') return scanner.bracketed('optional', membersReader(scanner, path), USUAL_FIELD);
  const readItem = (): Member => {
    const { value, prefix } = readValue(scanner, [...path, '']);
    return { key: '', head: '', value: prefix ? opaque(prefix + value.text) : value };
  };
  return scanner.bracketed('optional', readItem, USUAL_ITEM);
}

const opaque = (text: string): Node => ({ kind: 'scalar', type: 'other', text, value: text });

/** Reads all the pieces on a line, which HOCON joins into one value. */
function readValue(scanner: Scanner, path: EntryPath): Value {
  const start = scanner.at;
  const containers: Container[] = [];
  let [joined, hasText, hasSubstitution, end] = ['', false, false, start];
  for (; ; end = scanner.at) {
    const space = scanner.take(TRIVIA.space);
    const substitution = readSubstitution(scanner);
    const text = substitution ? undefined : (readQuoted(scanner) ?? (readUnquoted(scanner) || undefined));
    if (substitution || text !== undefined) joined += space + (text ?? substitution);
    else if (scanner.next === '{' || scanner.next === '[') containers.push(readContainer(scanner, path));
    else break;
    hasText ||= text !== undefined;
    hasSubstitution ||= substitution !== '';
  }
  scanner.at = end;
  const text = scanner.since(start) || scanner.expected('a value');
  const [container] = containers;
  if (!container) {
    // HOCON reads 1.10 and "1.10" alike as strings, and an unquoted version must keep its zero.
    return { prefix: '', value: { kind: 'scalar', type: hasSubstitution || text === 'null' ? 'other' : 'string', text, value: joined } };
  }
  // HOCON forbids it, though the Typesafe library lets unquoted text pass and drops it.
  if (hasText) throw new UnsupportedError('text beside a list or an object', start);
  if (containers.some(({ kind }) => kind !== container.kind)) throw new ParseError('a list and an object cannot be joined', start);
  return containers.length === 1 && text.endsWith(container.text)
    ? { value: container, prefix: text.slice(0, -container.text.length) }
    : { value: opaque(text), prefix: '' };
}

function readInclude(scanner: Scanner): Member {
  const head = scanner.take(INCLUDE_WORD) + skipTrivia(scanner);
  const start = scanner.at;
  const source = scanner.take(INCLUDE_SOURCE).replace(/\s/g, '');
  const name = readQuoted(scanner) ?? scanner.expected('a quoted name to include');
  const brackets = source.split('(').length - 1;
  if (brackets > 0 && !scanner.take(new RegExp(`(?:\\s*\\)){${brackets}}`, 'y'))) scanner.expected(')');
  return { key: keyOf([`include ${name}`], INCLUDE), head, value: opaque(scanner.since(start)) };
}

function readField(scanner: Scanner, parent: EntryPath, blocks: Map<string, number>): Member {
  const start = scanner.at;
  const keys = readPath(scanner);
  skipTrivia(scanner);
  const separator = scanner.next === '{' ? '' : scanner.take(SEPARATOR) || scanner.expected('=, : or { after the key');
  skipTrivia(scanner);
  const written = scanner.since(start);
  const path = [...parent, ...keys];
  const { value, prefix } = separator
    ? readValue(scanner, separator === '+=' ? [...path, ''] : path)
    : { value: readContainer(scanner, path), prefix: '' };
  let key = keyOf(keys);
  if (separator === '+=') key = keyOf([...keys, itemName(path, value)], APPEND);
  else if (/^\$\{\?[^}]*\}$/.test(value.text)) key = keyOf(keys, OPTIONAL);
  else if (value.kind === 'map') {
    const earlier = blocks.get(key) ?? 0;
    blocks.set(key, earlier + 1);
    if (earlier > 0) key = keyOf(keys, `${earlier}`);
  }
  return { key, head: written + prefix, value };
}

/** Reads HOCON. Includes and substitutions are kept as text, and never followed. */
export const parseConf = rememberingLast((text) => {
  const scanner = new Scanner(text, TRIVIA);
  const lead = skipTrivia(scanner);
  if (scanner.next !== '{') {
    scanner.at = 0;
    return entryOf(
      scanner.file('optional', () => scanner.entries('optional', () => scanner.next === undefined, membersReader(scanner, []))),
    );
  }
  const value = readContainer(scanner, []);
  const trail = skipTrivia(scanner);
  if (scanner.at < text.length) scanner.expected('the end of the file');
  return entryOf(value, { lead, trail });
});
