import { merge } from '@drivers/core';
import { mapThree } from '@drivers/core/internal';
import { repository, sandbox, testFixtures } from '@drivers/testing';
import { describe, expect, test } from 'vitest';
import { catalog, entry, header, plural } from '../test/catalogs.js';
import { compile, gettext, hasGettext } from '../test/gettext.js';
import { readCatalog } from '../test/random-catalogs.js';
import { po } from './index.js';

testFixtures(po, new URL('../fixtures/', import.meta.url));

function installed() {
  const folder = repository();
  expect(folder.cli('install', 'po').status).toBe(0);
  return folder;
}

test('git leaves markers around two finished translations, unless an attribute names a side', () => {
  const folder = installed();
  folder.diverge(mapThree({ base: '', ours: 'Sichern', theirs: 'Speichern' }, (text) => ({ 'po/de.po': catalog(entry('Save', text)) })));
  const { status, output } = folder.run('git', 'merge', 'theirs');
  expect(status).toBe(1);
  expect(output).toContain('po/de.po: conflict in Save: both sides translated it, differently');
  expect(folder.read('po/de.po')).toMatch(/msgid "Save"\n<{7} .*\nmsgstr "Sichern"\n={7}\nmsgstr "Speichern"\n>{7} .*\n$/);

  folder.git('merge', '--abort');
  folder.commit({ 'po/.gitattributes': '*.po merge-theirs=*\n' });
  folder.git('merge', 'theirs');
  expect(folder.read('po/de.po')).toBe(catalog(entry('Save', 'Speichern')));
});

describe.runIf(hasGettext)('with gettext’s own output', () => {
  const LONG = 'The basket is emptied when you have not visited the shop for thirty days, and cannot be restored.';
  const base = catalog(
    entry('Save the basket', 'Korb sichern', '#: shop.c:10'),
    entry('Print a receipt', '', '#: shop.c:20'),
    entry(LONG, '', '#: shop.c:30'),
    plural('%d item', '%d items', ['', ''], '#: shop.c:40', '#, c-format'),
  );
  const translated = base
    .replace('Korb sichern', 'Warenkorb speichern')
    .replace('receipt"\nmsgstr ""', 'receipt"\nmsgstr "Beleg drucken"')
    .replace('restored."\nmsgstr ""', 'restored."\nmsgstr "Nach dreißig Tagen ohne Besuch wird der Korb geleert."')
    .replace('[0] ""\nmsgstr[1] ""', '[0] "%d Ding"\nmsgstr[1] "%d Dinge"');
  const template = catalog(
    header({ 'POT-Creation-Date': '2024-06-01 10:00+0000' }),
    plural('%d item', '%d items', ['', ''], '#: shop.c:5', '#, c-format'),
    entry('Save the whole basket', '', '#: shop.c:15'),
    entry(LONG, '', '#: shop.c:35'),
    entry('Log out', '', '#: shop.c:50'),
  );
  const update = (text) => {
    const folder = sandbox();
    folder.write({ 'de.po': text, 'shop.pot': template });
    return folder.must('msgmerge', '--quiet', '--previous', 'de.po', 'shop.pot');
  };

  test.each(['merge', 'rebase'])('git %s of a translation and an update equals translating, then updating', (command) => {
    const folder = installed();
    folder.diverge({ base: { 'de.po': base }, ours: { 'de.po': update(base) }, theirs: { 'de.po': translated } });
    folder.git(command, 'theirs');
    compile(folder.read('de.po'));
    expect(gettext('msgcat', folder.read('de.po')).toString()).toBe(update(translated));
  });

  test.each(['--no-wrap', '--width=30', '--indent', '--sort-output', '--no-location', '--strict'])(
    'msgcat %s is no rival to a translator',
    (option) => {
      const restyle = (text) => gettext('msgcat', text, option).toString();
      const { text, conflicts, choices } = merge(po, { base, ours: restyle(base), theirs: translated });
      expect([...conflicts, ...choices]).toEqual([]);
      expect(compile(text)).toEqual(compile(translated));
      expect(gettext('msgcat', text).toString()).toBe(gettext('msgcat', restyle(translated)).toString());
    },
  );

  test('two templates from xgettext merge into the template of the merged sources', () => {
    const folder = sandbox();
    const extract = (first, last) => {
      folder.write({ 'a.c': `${first}\ngettext("Open");\n`, 'b.c': `gettext("Open");\n${last}\n` });
      return folder.must('xgettext', '--output=-', 'a.c', 'b.c');
    };
    const [first, last] = ['gettext("New %d");\n', 'ngettext("file", "files", n);'];
    const { text } = merge(po, { base: extract('', ''), ours: extract(first, ''), theirs: extract('', last) });
    expect(readCatalog(text).messages).toEqual(readCatalog(extract(first, last)).messages);
  });
});
