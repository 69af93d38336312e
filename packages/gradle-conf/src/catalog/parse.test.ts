import { ParseError } from '@drivers/core';
import { containerOf, printEntry } from '@drivers/core/internal';
import { parse } from '@iarna/toml';
import { expect, test } from 'vitest';
import { SEEDS } from '../../test/models.js';
import { mutations } from '../../test/mutate.js';
import { keysOf } from '../tree/keys.js';
import { parseCatalog } from './parse.js';

const SAMPLES = [
  '# top\n\n[versions]\na = "1"\nb = \'2\' # b\n\n[libraries]\na = { module = "g:a", version.ref = "a" }\nb = { group = "g", name = "b" }\n',
  '[bundles]\na = [\n  "a", # first\n  "b"\n]\nb = ["a",]\n[plugins]\np = { id = "p", version = "1" }\n',
  'metadata.format.version = "1.1"\n[ libraries . "a.b" ]\nmodule = "g:\\u0061"\nversion = { strictly = "1", reject = ["2"], rejectAll = false }\n',
  '[versions]\na = """1"""\nb = \'\'\'\n2\'\'\'\nc.require = "3"\n"" = 4\n',
];
const PIECES = [
  '"',
  "'",
  '\\',
  '\n',
  '#',
  '=',
  ',',
  '.',
  '[',
  ']',
  '{',
  '}',
  ' ',
  '\t',
  'a',
  'b',
  '1',
  '\u0001',
  'é',
  '[versions]\n',
  'a = "1"\n',
];

/** Strings as they are; of anything else, only that it is there. */
function valuesOf(node, into = {}) {
  if (node.kind === 'scalar') return node.type === 'string' ? node.value : true;
  expect(containerOf(node.kind, node.body).text).toBe(node.text);
  if (node.kind === 'list') return node.body.entries.map(({ value }) => valuesOf(value));
  for (const { key, value } of node.body.entries) {
    const keys = keysOf(key);
    const holder = keys.slice(0, value.kind === 'map' ? undefined : -1).reduce((table, name) => (table[name] ??= {}), into);
    if (value.kind === 'map') valuesOf(value, holder);
    else holder[keys.at(-1)] = valuesOf(value);
  }
  return into;
}

function attempt(read, isRejection) {
  try {
    return read();
  } catch (error) {
    if (!isRejection(error)) throw error;
  }
}

test('the reader accepts what @iarna/toml accepts, with the same values and every byte', () => {
  const counts = { valid: 0, invalid: 0 };
  for (const text of [...SAMPLES, ...mutations(SAMPLES, PIECES, SEEDS * 10)].filter((text) => !/^\s*\[\s*\[/m.test(text))) {
    const expected = attempt(
      () => JSON.parse(JSON.stringify(parse(text), (_, value) => (/number|boolean/.test(typeof value) ? true : value))),
      (error) => error.fromTOML,
    );
    const root = attempt(
      () => parseCatalog(text),
      (error) => error instanceof ParseError,
    );
    expect.soft(root && valuesOf(root.value), JSON.stringify(text)).toEqual(expected);
    if (root) expect(printEntry(root)).toBe(text);
    counts[root ? 'valid' : 'invalid']++;
  }
  expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(SEEDS);
});

test('a comment may end in CRLF', () => {
  expect(valuesOf(parseCatalog('# a\r\n[versions] # b\r\na.require = "1" # c\r\nb = "2"\n').value)).toEqual({
    versions: { a: { require: '1' }, b: '2' },
  });
});
