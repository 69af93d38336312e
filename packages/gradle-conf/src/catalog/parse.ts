import { entryOf, membersOf, UnsupportedError, type Body, type Container, type Entry, type Node } from '@drivers/core/internal';
import { keyOf } from '../tree/keys.js';
import { rememberingLast } from '../tree/remember.js';
import { Scanner } from '../tree/scanner.js';
import { keysIn, PLAIN_SECTION, PlainMap, TRIVIA } from './plain.js';
import { PLAIN_PAIR, readKeys, readPair, readToml } from './values.js';

const OPENING = /\[[ \t]*/y;
const CLOSING = /[ \t]*\]/y;

const readPlainPairs = (text: string): Body => readPairs(new Scanner(text, TRIVIA)).body;

function readPairs(scanner: Scanner): Container {
  const start = scanner.at;
  const entries = scanner.entries(
    'none',
    () => scanner.next === '[' || scanner.next === undefined,
    () => readPair(scanner),
    PLAIN_PAIR,
  );
  if (entries.at(-1)?.trail === '') scanner.expected('the end of the line');
  return { kind: 'map', text: scanner.since(start), body: { open: '', entries, close: '', commas: 'none' } };
}

function readSection(scanner: Scanner): Pick<Entry, 'key' | 'head' | 'value'> {
  const start = scanner.at;
  scanner.take(OPENING);
  if (scanner.next === '[') throw new UnsupportedError('an array of tables, which a version catalog does not have', start);
  const key = keyOf(readKeys(scanner));
  if (!scanner.take(CLOSING)) scanner.expected(']');
  if (!scanner.take(TRIVIA.restOfLine)) scanner.expected('the end of the line');
  const head = scanner.since(start);
  const plain = scanner.take(PLAIN_SECTION);
  return { key, head, value: plain ? new PlainMap(plain, readPlainPairs) : readPairs(scanner) };
}

/** The pairs above the first header are a section too, which has no key and so stays on top. */
function readSections(scanner: Scanner): Entry[] {
  const sections = [entryOf(readPairs(scanner))];
  for (;;) {
    const start = scanner.at;
    const [lead, indent] = [scanner.take(TRIVIA.lines), scanner.take(TRIVIA.space)];
    if (scanner.next === undefined) {
      scanner.at = start;
      return sections;
    }
    const { value, ...header } = readSection(scanner);
    sections.push(entryOf(value, { ...header, lead, indent }));
  }
}

/** With no dots and no repeats, no two keys can define the same thing. */
function hasPlainKeys(map: Node): boolean {
  const keys = map instanceof PlainMap ? keysIn(map) : membersOf(map).map(({ key }) => key);
  return new Set(keys).size === keys.length && !keys.join().includes('.');
}

/**
 * `@iarna/toml` gives no positions, so this finds them. The library takes longer to start than all the rest
 * of a merge, so it reads each value that is not plain, and the whole file if its keys are not.
 */
export const parseCatalog = rememberingLast((text) => {
  const scanner = new Scanner(text, TRIVIA);
  const root = scanner.file('none', () => readSections(scanner));
  const sections = root.body.entries;
  const isPlain = sections[0]!.value.text === '' && hasPlainKeys(root) && sections.every(({ value }) => hasPlainKeys(value));
  if (!isPlain) readToml(text, 0);
  return entryOf(root);
});
