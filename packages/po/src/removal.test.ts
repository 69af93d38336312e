import { expect, test } from 'vitest';
import { entry, mergeCatalogs, obsolete, plural } from '../test/catalogs.js';
import { expectConflict, expectMerge } from '../test/expectations.js';

const SUGGESTED = ['#, fuzzy', '#| msgid "Save"'];

test('a removed message stays removed', () => {
  expectMerge([entry('Save', 'Sichern', '#: a.c:1')], [], [entry('Save', 'Sichern', '#: a.c:2')], []);
  expectMerge(entry('Save', 'Sichern'), [], entry('Save'), []);
});

test('its new translation becomes an obsolete entry at the end', () => {
  const translated = entry('Save', 'Sichern', '# checked', '#. button', '#: a.c:1', '#, fuzzy, c-format', '#| msgid "Keep"');
  const retired = '# checked\n#, fuzzy, c-format\n#~| msgid "Keep"\n#~ msgid "Save"\n#~ msgstr "Sichern"\n';
  expectMerge([entry('Save'), entry('b')], entry('b'), [translated, entry('b')], [entry('b'), retired]);
});

test('its new translation replaces the one in an obsolete entry', () => {
  expectMerge(entry('Save', 'alt'), obsolete(entry('Save', 'alt')), entry('Save', 'neu'), obsolete(entry('Save', 'neu')));
});

test('a translator’s new comment is kept too', () => {
  expectMerge(entry('Save', 'alt'), [], entry('Save', 'alt', '# wrong?'), obsolete(entry('Save', 'alt', '# wrong?')));
});

test('a successor takes the new translation as a fuzzy suggestion, with its comment', () => {
  const successor = (text, ...comments) => entry('Save all', text, ...comments, '#: a.c:9', ...SUGGESTED);
  expectMerge(entry('Save', 'alt'), successor('alt'), entry('Save', 'neu', '# shorter'), successor('neu', '# shorter'));
  expect(mergeCatalogs(entry('Save', 'alt'), successor('alt'), entry('Save', 'neu')).choices).toEqual([
    { entry: ['Save'], message: 'ours reworded it; kept the translation of theirs as a fuzzy suggestion on "Save all"' },
  ]);
});

test('an empty successor is flagged when it takes one', () => {
  expectMerge(entry('Save'), entry('Save all', '', '#| msgid "Save"'), entry('Save', 'neu'), entry('Save all', 'neu', ...SUGGESTED));
});

test('#| must name the context too', () => {
  const inMenu = (text) => entry('Save', text, 'msgctxt "menu"');
  const successor = (text, ...previous) => entry('Save all', text, '#, fuzzy', ...previous, '#| msgid "Save"');
  expectMerge(inMenu('alt'), successor('alt'), inMenu('neu'), [successor('alt'), obsolete(inMenu('neu'))]);
  expectMerge(inMenu('alt'), successor('alt', '#| msgctxt "menu"'), inMenu('neu'), successor('neu', '#| msgctxt "menu"'));
});

test('a rewording without #| is not guessed at', () => {
  expectMerge(entry('Save'), entry('Save!'), entry('Save', 'neu'), [entry('Save!'), obsolete(entry('Save', 'neu'))]);
});

test.each([
  ['finished', entry('Save all', 'alt', '#| msgid "Save"')],
  ['worked on', entry('Save all', 'alles sichern?', ...SUGGESTED)],
])('a successor that is %s keeps its text, and the other goes obsolete', (_, successor) => {
  expectMerge(entry('Save', 'alt'), successor, entry('Save', 'neu'), [successor, obsolete(entry('Save', 'neu'))]);
});

test('a suggestion takes the shape of its successor, and forms that do not fit are kept', () => {
  const many = (text) => plural('Save one', 'Save many', [text, text], ...SUGGESTED);
  expectMerge(entry('Save', 'alt'), many('alt'), entry('Save', 'neu'), many('neu'));
  const [before, after] = [plural('Save', 'Saves', ['a', 'b']), plural('Save', 'Saves', ['x', 'y'])];
  expectMerge(before, entry('Save all', 'a', ...SUGGESTED), after, [entry('Save all', 'x', ...SUGGESTED), obsolete(after)]);
});

test('duplicates in an input are tolerated', () => {
  const twice = [entry('a', 'one'), entry('a', 'one'), obsolete(entry('a', 'two'))];
  expectMerge(
    [...twice, entry('b')],
    [...twice, entry('b', 'B')],
    [entry('c'), ...twice, entry('b')],
    [entry('c'), ...twice, entry('b', 'B')],
  );
  expectMerge([...twice, entry('b')], [...twice, entry('b', 'B')], [twice[0], entry('b')], [twice[0], entry('b', 'B')]);
});

test('a duplicate that one side dropped and the other translated conflicts', () => {
  expectConflict([entry('a'), entry('a')], entry('a'), [entry('a'), entry('a', 'A')], /removed it/);
});
