import { merge } from '@drivers/core';
import { expect, test } from 'vitest';
import { catalog, entry, header, mergeCatalogs, THREE_FORMS } from '../test/catalogs.js';
import { expectConflict, expectMerge } from '../test/expectations.js';
import { po } from './index.js';

const revised = (day, fields) => ({ 'PO-Revision-Date': `2024-03-0${day} 10:00+0000`, ...fields });
const extracted = (day, fields) => ({ 'POT-Creation-Date': `2024-02-0${day} 10:00+0000`, ...fields });
const expectFields = (one, other, expected, base = {}) => expectMerge(header(base), header(one), header(other), header(expected));

test('each date is the later one, and the translator and generator go with the revision', () => {
  const second = { 'Last-Translator': 'Second <second@example.com>', 'X-Generator': 'Editor 2' };
  const third = { 'Last-Translator': 'Third <third@example.com>', 'X-Generator': 'Editor 3' };
  expectFields(revised(2, extracted(1, second)), revised(1, extracted(2, third)), revised(2, extracted(2, second)));
});

test('the later reviser stays the last translator though their name did not change', () => {
  expectFields(revised(2), revised(1, { 'Last-Translator': 'Second <second@example.com>' }), revised(2));
});

test('dates are compared as moments, and any is later than a template’s', () => {
  const at = (date) => ({ 'PO-Revision-Date': date });
  expectFields(at('2024-03-01 23:00-0500'), at('2024-03-02 09:00+0900'), at('2024-03-01 23:00-0500'));
  expectFields(at('2024-03-01 10:00:30+00:00'), at('2024-03-01 10:00+0000'), at('2024-03-01 10:00:30+00:00'));
  expectFields(at('YEAR-MO-DA HO:MI+ZONE'), revised(1), revised(1));
});

test('added, changed and removed fields merge', () => {
  const [one, other] = [
    { 'X-A': '1', 'MIME-Version': undefined },
    { 'X-B': '2', Language: 'de_AT' },
  ];
  expectFields(one, other, { ...one, ...other });
});

test('descriptive fields follow the higher version, the later template or the later revision', () => {
  const version = (text) => ({ 'Project-Id-Version': text });
  expectFields(version('shop 1.10'), extracted(2, version('shop 1.9')), extracted(2, version('shop 1.10')));
  expectFields(revised(2, version('store')), extracted(2, version('market')), revised(2, extracted(2, version('market'))));
  expectFields(revised(1, { 'Language-Team': 'B' }), revised(2, { 'Language-Team': 'A' }), revised(2, { 'Language-Team': 'A' }));
  expectFields({ 'Language-Team': 'LANGUAGE <LL@li.org>' }, { 'Language-Team': 'A' }, { 'Language-Team': 'A' });
  expectConflict(header(), header({ 'Language-Team': 'A' }), header({ 'Language-Team': 'B' }), /set it to/);
});

test.each([
  ['Language', 'de_AT', 'de_CH'],
  ['Plural-Forms', THREE_FORMS, 'nplurals=1; plural=0;'],
])('two changes of %s conflict on that line alone', (name, one, other) => {
  const [ours, theirs] = [header(revised(1, { [name]: one })), header(revised(2, { [name]: other }))];
  expectConflict(header(), ours, theirs, /set it to/, [header(revised(2, { [name]: one })), theirs]);
  expect(mergeCatalogs(header(), ours, theirs, { ours: [`/header/${name}`] }).text).toBe(header(revised(2, { [name]: one })));
});

test('a wrapped field keeps its wrapping', () => {
  const wrap = (text) => text.replace('nplurals=2; ', 'nplurals=2; "\n"');
  expectMerge(header(), wrap(header(revised(1))), header(revised(2)), wrap(header(revised(2))));
});

test('a header written as one string, without its last line feed, merges', () => {
  const oneString = (language, more = '') => `msgid ""\nmsgstr "Language: ${language}\\nX-A: 1${more}"\n`;
  expectMerge(
    oneString('de'),
    oneString('fr'),
    oneString('de', '\\nX-B: 2'),
    'msgid ""\nmsgstr ""\n"Language: fr\\n"\n"X-A: 1\\n"\n"X-B: 2\\n"\n',
  );
});

test('its comments and its fuzzy flag merge', () => {
  const top = '# Shop.\n';
  expectMerge(
    `${top}#, fuzzy\n${header()}`,
    `${top}# A, 2024.\n${header()}`,
    `${top}# B, 2024.\n#, fuzzy\n${header()}`,
    `${top}# A, 2024.\n# B, 2024.\n${header()}`,
  );
});

test('a header that one side added stays first, and one that it removed stays removed', () => {
  const bare = [entry('b'), `${entry('a')}\n${entry('b')}`];
  expect(merge(po, { base: bare[0], ours: bare[1], theirs: catalog(entry('b')) }).text).toBe(catalog(entry('a'), entry('b')));
  expect(merge(po, { base: catalog(entry('b')), ours: bare[0], theirs: catalog(entry('b', 'B')) }).text).toBe(entry('b', 'B'));
  expect(merge(po, { base: catalog(entry('b')), ours: bare[0], theirs: catalog(header(revised(1)), entry('b')) }).conflicts).toHaveLength(
    1,
  );
});

test('two files with no base merge', () => {
  const [ours, theirs] = [
    catalog(header(revised(1)), entry('a', 'A'), entry('b')),
    catalog(header(revised(2)), entry('b', 'B'), entry('c')),
  ];
  expect(merge(po, { base: '', ours, theirs }).text).toBe(catalog(header(revised(2)), entry('a', 'A'), entry('b', 'B'), entry('c')));
});
