import { mapThree, mergeBytes } from '@drivers/core/internal';
import { describe, expect, test } from 'vitest';
import { catalog, entry, header } from '../test/catalogs.js';
import { compile, gettext, hasGettext } from '../test/gettext.js';
import { po } from './index.js';

const inCharset = (charset, ...entries) => catalog(header({ 'Content-Type': `text/plain; charset=${charset}` }), ...entries);
const latin1 = (text) => Buffer.from(text, 'latin1');
const merged = (versions) => {
  const { bytes, conflicts, choices } = mergeBytes(po, versions);
  return { bytes: Buffer.from(bytes), conflicts, choices };
};

test('entries follow a side that converted the file', () => {
  const { bytes, conflicts } = merged({
    base: latin1(inCharset('ISO-8859-1', entry('Café', 'Café'), entry('Size'))),
    ours: latin1(inCharset('ISO-8859-1', entry('Café', 'Café'), entry('Size', 'Größe'))),
    theirs: Buffer.from(inCharset('UTF-8', entry('Café', 'Kaffee €'), entry('Size'))),
  });
  expect(conflicts).toEqual([]);
  expect(bytes.toString()).toBe(inCharset('UTF-8', entry('Café', 'Kaffee €'), entry('Size', 'Größe')));
});

test('a narrower charset is kept only if it holds the other side’s text', () => {
  const versions = (text) => ({
    base: Buffer.from(inCharset('UTF-8', entry('a', 'ä'), entry('b'))),
    ours: latin1(inCharset('ISO-8859-1', entry('a', 'ä'), entry('b'))),
    theirs: Buffer.from(inCharset('UTF-8', entry('a', 'ä'), entry('b', text))),
  });
  expect(merged(versions('ö')).bytes).toEqual(latin1(inCharset('ISO-8859-1', entry('a', 'ä'), entry('b', 'ö'))));
  expect(merged(versions('€'))).toEqual({
    bytes: Buffer.from(inCharset('UTF-8', entry('a', 'ä'), entry('b', '€'))),
    conflicts: [],
    choices: [{ entry: ['header', 'Content-Type'], message: 'wrote UTF-8, since ISO-8859-1 lacks some of the merged characters' }],
  });
});

test('a template that went back to ASCII says UTF-8 again for the other side’s new message', () => {
  const { bytes } = merged({
    base: Buffer.from(inCharset('UTF-8', entry('Café'))),
    ours: Buffer.from(inCharset('CHARSET')),
    theirs: Buffer.from(inCharset('UTF-8', entry('Café'), entry('Crêpe'))),
  });
  expect(bytes.toString()).toBe(inCharset('UTF-8', entry('Crêpe')));
});

test('markers are written in the file’s charset', () => {
  const { bytes } = merged(mapThree({ base: '', ours: 'ä', theirs: 'ö' }, (text) => latin1(inCharset('ISO-8859-1', entry('a', text)))));
  expect(bytes.toString('latin1')).toContain('msgstr "ä"\n=======\nmsgstr "ö"\n');
});

test.each(['GEORGIAN-PS', 'CHARSET'])('bytes in %s, which cannot be decoded, are carried over but not converted', (charset) => {
  const file = (a, b) => latin1(inCharset(charset, entry('a', a), entry('b', b)));
  expect(merged({ base: file('', ''), ours: file('\xE0', ''), theirs: file('', '\xFF') }).bytes).toEqual(file('\xE0', '\xFF'));

  const { bytes, conflicts } = merged({
    base: file('', ''),
    ours: file('\xE0', ''),
    theirs: Buffer.from(inCharset('UTF-8', entry('a'), entry('b', 'ა'))),
  });
  expect(conflicts).toEqual([{ entry: ['header', 'Content-Type'], message: expect.stringContaining('msgconv') }]);
  expect(bytes.includes(latin1('"\xE0"')) && bytes.includes('"ა"')).toBe(true);
});

test('bytes spelled as escapes are not moved to another charset', () => {
  const { conflicts } = merged({
    base: latin1(inCharset('ISO-8859-1', entry('a'))),
    ours: latin1(inCharset('ISO-8859-1', entry('a', '\\344'))),
    theirs: Buffer.from(inCharset('UTF-8', entry('a'), entry('b', '€'))),
  });
  expect(conflicts).toEqual([{ entry: ['header', 'Content-Type'], message: expect.stringContaining('escapes') }]);
});

test('the charset is found after a long comment, and in a wrapped field', () => {
  const text = '# licence\n'.repeat(1000) + inCharset('ISO-"\n"8859-15', entry('a', '\xA4'));
  expect(po.codec.decode(latin1(text))).toContain('"€"');
});

test.each([
  ['UTF-8', '\xE4', "line 15 is not valid UTF-8, the file's charset"],
  ['EUC-JP', '\xA4', "line 15 is not valid EUC-JP, the file's charset"],
  ['CP932', '\x87\x90', 'line 15 has a character that SHIFT_JIS spells in two ways'],
])('refuses bytes that would not survive in %s', (charset, text, cause) => {
  const versions = mapThree({ base: '', ours: 'x', theirs: text }, (each) => latin1(inCharset(charset, entry('a', each))));
  expect(() => merged(versions)).toThrow(`theirs: ${cause}`);
});

describe.runIf(hasGettext).each([
  ['ISO-8859-1', 'Größe', 'déjà'],
  ['ISO-8859-2', 'Łódź', 'żółć'],
  ['ISO-8859-5', 'Размер', 'файл'],
  ['ISO-8859-7', 'Μέγεθος', 'αρχείο'],
  ['ISO-8859-9', 'Değiştir', 'İş'],
  ['ISO-8859-15', '5 €', 'œuvre'],
  ['CP1251', 'Размер', '„файл“'],
  ['CP1252', '5 €', '„œuvre“'],
  ['KOI8-R', 'Размер', 'файл'],
  ['CP874', 'ขนาด', 'แฟ้ม'],
  // These end in the byte of a backslash.
  ['SHIFT_JIS', '表', 'ｿﾌﾄ 機能'],
  ['BIG5', '成功', '許'],
  ['EUC-JP', '表示', 'ｿﾌﾄ 丂'],
  ['EUC-KR', '크기', '파일'],
  ['GBK', '大小', '文件'],
  ['GB18030', '大小 ß', '文件 😀'],
])('%s, as msgconv writes it', (charset, one, other) => {
  const convert = (text, to = charset) => gettext('msgconv', text, `--to-code=${to}`);
  const file = (a, b) => catalog(entry('a', a), entry('b', b), entry('c', one));

  test('keeps its bytes', () => {
    const { bytes } = merged({ base: convert(file('', '')), ours: convert(file(one, '')), theirs: convert(file('', other)) });
    expect(bytes).toEqual(convert(file(one, other)));
    compile(bytes);
  });

  test('is converted from and to', () => {
    const utf8 = (a, b) => Buffer.from(file(a, b));
    expect(merged({ base: convert(file('', '')), ours: utf8(one, ''), theirs: convert(file('', other)) }).bytes).toEqual(utf8(one, other));
    expect(merged({ base: utf8('', ''), ours: convert(file(one, '')), theirs: utf8('', other) }).bytes).toEqual(convert(file(one, other)));
  });
});
