import { merge } from '@drivers/core';
import { faultsOf } from '@drivers/core/internal';
import { describe, expect, test } from 'vitest';
import { catalog, entry, obsolete, plural } from '../test/catalogs.js';
import { compile, hasGettext } from '../test/gettext.js';
import { po } from './index.js';
import { readMessage } from './message.js';
import { parse } from './parse.js';

const SPELLINGS = [
  'msgid "a b" msgstr "x"\n',
  'msgid\n"a"   " b"\n\nmsgstr""\n\n  "x"  \n',
  '  msgid\t"\\141\\040b"\n  msgstr  "\\x78" # note "y"\n',
  '#comment\n\n#!other\nmsgid "a b"\nmsgstr "x"\n',
  '#~msgid "a"\n#~\n#~   " b"\n\n#~ msgstr "x"\n',
  'msgid "a b"\nmsgid_plural "c"\nmsgstr [ 0 ] "x"\nmsgstr[1] "x"\n',
];

const MALFORMED = [
  ['msgid "a"\nmsgstr "x\n"\n', 'line 2, column 1: a string that is not closed'],
  ['msgid "a"\nmsgstr "say "x""y\n', 'line 2, column 1: a string that is not closed, or has text after it'],
  ['msgid "a"\n\nmsgid "b"\nmsgstr ""\n', 'line 1, column 1: expected msgid and msgstr'],
  ['msgid "a"\nmsgstr[0] "x"\n', 'line 1, column 1: expected msgid and msgstr'],
  ['#~ msgid "a"\nmsgstr "x"\n', 'line 1, column 1: expected msgid and msgstr'],
  ['msgid "a"\n<<<<<<< ours\nmsgstr "x"\n', 'line 2, column 1: a conflict marker'],
  ['msgid "a"\nmsgstr "x"\nstray\n', 'line 3, column 1: expected a comment, a keyword or a quoted string'],
];

const FAULTY = [
  [[entry('a', 'x'), obsolete(entry('a', 'y'))], 'the message appears more than once'],
  [[plural('a', 'as', ['x', 'y', 'z'])], 'it has 3 plural forms, but Plural-Forms has 2'],
  [[entry('a', 'x\\n')], 'its msgid and msgstr do not both end with \\n'],
  [[entry('a', '\\nx')], 'its msgid and msgstr do not both begin with \\n'],
];

const SOUND = catalog(
  plural('a', 'as', ['']),
  plural('b', 'bs', ['x'], '#, fuzzy'),
  obsolete(entry('c\\n', 'x')),
  entry('d\\\\n', 'x'),
  entry('e\\n'),
);

test.each(SPELLINGS)('reads %j', (text) => {
  expect(parse(text).entries).toMatchObject([{ key: 'a b', text }]);
  expect(readMessage(text).forms[0]).toBe('x');
});

test.each(MALFORMED)('rejects %j, and says where', (theirs, cause) => {
  expect(() => merge(po, { base: '', ours: entry('a'), theirs })).toThrow(`theirs: ${cause}`);
});

test.each(['domain "shop"\n', 'msgid "a\\\nb"\nmsgstr ""\n'])('declines %j, which is valid', (text) => {
  expect(() => parse(text)).toThrow(expect.objectContaining({ name: 'UnsupportedError' }));
});

test('what was parsed before makes no difference', () => {
  const [short, continued] = [entry('a', 'x'), `${entry('a', 'x')}\n"y"\n`];
  parse(short);
  expect(parse(continued).entries.map(({ text }) => text)).toEqual([continued]);
  parse(catalog(short, entry('b')));
  const twice = parse(catalog(short, entry('c'), short, entry('b'), short, entry('b')));
  expect(new Set(twice.entries.map(({ key }) => key)).size).toBe(7);
});

test.each(FAULTY)('check finds the fault in %j', (entries, message) => {
  expect(faultsOf(po, catalog(...entries), { path: '' })).toEqual([{ entry: ['a'], message }]);
});

test('check passes over what gettext does not compile', () => {
  expect(faultsOf(po, SOUND, { path: '' })).toEqual([]);
});

describe.runIf(hasGettext)('msgfmt --check agrees', () => {
  test.each([SOUND, ...SPELLINGS.map((text) => catalog(text))])('on sound catalog %#', (text) => {
    expect(() => compile(text)).not.toThrow();
  });

  test.each([...MALFORMED.map(([text]) => catalog(text)), ...FAULTY.map(([entries]) => catalog(...entries))])(
    'on bad catalog %#',
    (text) => {
      expect(() => compile(text)).toThrow(/fatal error/);
    },
  );
});
