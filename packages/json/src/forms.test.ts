import { merge } from '@drivers/core';
import { mapThree, mergeBytes } from '@drivers/core/internal';
import { expect, test } from 'vitest';
import { json } from './index.js';

const VALUES = { base: { m: ['é'] }, ours: { a: { ü: 1 }, m: ['é'] }, theirs: { m: ['é', 'ß'], z: { y: 2 } } };
const MERGED = { a: { ü: 1 }, m: ['é', 'ß'], z: { y: 2 } };

const plain = (value) => `${JSON.stringify(value, null, 2)}\n`;
const FORMS = {
  CRLF: (value) => Buffer.from(plain(value).replaceAll('\n', '\r\n')),
  CR: (value) => Buffer.from(plain(value).replaceAll('\n', '\r')),
  'a byte-order mark': (value) => Buffer.from(`\uFEFF${plain(value)}`),
  'UTF-16 LE': (value) => Buffer.from(`\uFEFF${plain(value)}`, 'utf16le'),
  'UTF-16 BE with no mark': (value) => Buffer.from(plain(value), 'utf16le').swap16(),
  tabs: (value) => Buffer.from(`${JSON.stringify(value, null, '\t')}\n`),
  'no final newline': (value) => Buffer.from(plain(value).trimEnd()),
  minified: (value) => Buffer.from(JSON.stringify(value)),
};
const merged = (save) => Buffer.from(mergeBytes(json, mapThree(VALUES, save)).bytes);

test.each(Object.entries(FORMS))('%s stays, and wins or goes with the side that changed it', (_, save) => {
  expect(merged(save)).toEqual(save(MERGED));
  for (const side of ['ours', 'theirs']) {
    expect(merged((value, version) => (version === side ? save(value) : Buffer.from(plain(value))))).toEqual(save(MERGED));
    expect(merged((value, version) => (version === side ? Buffer.from(plain(value)) : save(value))).toString()).toBe(plain(MERGED));
  }
});

test('an unknown code page passes through, but is never mixed with UTF-8', () => {
  expect(merged((value) => Buffer.from(plain(value), 'latin1'))).toEqual(Buffer.from(plain(MERGED), 'latin1'));
  expect(() => merged((value, version) => Buffer.from(plain(value), version === 'theirs' ? 'latin1' : 'utf8'))).toThrow(
    'theirs: not valid UTF-8',
  );
});

test('mixed line ends stay with their lines', () => {
  const file = (a, b) => `{\r\n  "a": ${a},\n  "b": ${b}\r\n}\n`;
  expect(merge(json, { base: file(0, 0), ours: file(1, 0), theirs: file(0, 1) }).text).toBe(file(1, 1));
});

test('markers have the size, labels, style and line ends asked for', () => {
  const versions = mapThree({ base: 0, ours: 1, theirs: 2 }, (value) => `{\r\n  "a": ${value}\r\n}`);
  expect(merge(json, versions, { markers: { size: 3, style: 'diff3', labels: { ours: 'HEAD', theirs: 'topic' } } })).toEqual({
    text: '{\r\n<<< HEAD\r\n  "a": 1\r\n||| base\r\n  "a": 0\r\n===\r\n  "a": 2\r\n>>> topic\r\n}',
    conflicts: [{ entry: ['a'], message: 'ours set it to 1, theirs to 2' }],
    choices: [],
  });
});
