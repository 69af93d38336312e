import { describe, expect, test } from 'vitest';
import { catalog, entry, header, mergeCatalogs, obsolete, plural, THREE_FORMS } from '../test/catalogs.js';
import { expectConflict, expectMerge } from '../test/expectations.js';

const FUZZY = '#, fuzzy';
const [EARLY, LATE] = ['2024-03-01 10:00+0000', '2024-03-02 10:00+0000'].map((date) => header({ 'PO-Revision-Date': date }));

describe('identity', () => {
  test('no context, an empty context and a context are three messages', () => {
    const three = (a, b, c) => [entry('Open', a), entry('Open', b, 'msgctxt ""'), entry('Open', c, 'msgctxt "door"')];
    expectMerge(three('', '', ''), three('Öffnen', '', 'Offen'), three('', 'Auf', ''), three('Öffnen', 'Auf', 'Offen'));
  });

  test('rewrapping and respelling escapes is no change', () => {
    const rewrapped = 'msgid ""\n"Open\\011"\n"now"\nmsgstr ""\n"Je"\n"tzt"\n';
    expectMerge(entry('Open\\tnow', 'Jetzt'), rewrapped, entry('Open\\tnow', 'Sofort'), entry('Open\\tnow', 'Sofort'));
    expectMerge(entry('Open\\tnow', 'Jetzt'), rewrapped, [], []);
  });

  test('a rewrapped entry that the other side left alone keeps its new wrapping', () => {
    const rewrapped = 'msgid ""\n"a"\nmsgstr "A"\n';
    expectMerge([entry('a', 'A'), entry('b')], [rewrapped, entry('b')], [entry('a', 'A'), entry('b', 'B')], [rewrapped, entry('b', 'B')]);
  });
});

describe('a translation that both sides changed', () => {
  test.each([
    ['finished beats fuzzy', entry('a', 'new'), entry('a', 'guess', FUZZY, '#| msgid "b"')],
    ['finished beats empty', entry('a', 'new'), entry('a')],
    ['fuzzy beats empty', entry('a', 'guess', FUZZY, '#| msgid "b"'), entry('a')],
    ['new words beat a mere fuzzy flag', entry('a', 'new'), entry('a', 'old', FUZZY)],
  ])('%s, though the other file is later', (_, winner, loser) => {
    expectMerge(entry('a', 'old'), [EARLY, winner], [LATE, loser], [LATE, winner]);
  });

  test('of two fuzzy ones, the later revised stays with its own #| lines', () => {
    const late = entry('a', 'late', FUZZY, '#| msgid "b"');
    expectMerge(entry('a'), [EARLY, entry('a', 'x early', FUZZY, '#| msgid "c"')], [LATE, late], [LATE, late]);
  });

  test('two fuzzy ones of the same date merge the same in either direction', () => {
    expectMerge(entry('a'), entry('a', 'x', FUZZY), entry('a', 'y', FUZZY), entry('a', 'y', FUZZY));
  });

  test('approving a text does not approve what the other side made of it', () => {
    expectMerge(entry('a', 'old', FUZZY), entry('a', 'old'), entry('a', 'other', FUZZY), entry('a', 'old'));
  });

  test('a tool that strips #| lines is no rival to a translator', () => {
    expectMerge(entry('a', 'old', '#| msgid "b"'), entry('a', 'old'), entry('a', 'new', '#| msgid "b"'), entry('a', 'new', '#| msgid "b"'));
  });

  test('two finished ones conflict, and everything else merges', () => {
    const halves = ['one', 'two'].map((text) => [entry('a', text, '#: a.c:2'), entry('b', 'B')]);
    const base = [entry('a', '', '#: a.c:1'), entry('b')];
    expectConflict(
      base,
      [entry('a', 'one', '#: a.c:2'), entry('b')],
      [entry('a', 'two', '#: a.c:1'), entry('b', 'B')],
      /translated it/,
      halves,
    );
  });

  test('neighbouring conflicts have markers of their own', () => {
    const both = (text) => [entry('a', text), entry('b', text)];
    const block = '<<<<<<< ours\nmsgstr "x"\n=======\nmsgstr "y"\n>>>>>>> theirs\n';
    expect(mergeCatalogs(both(''), both('x'), both('y')).text).toBe(catalog(`msgid "a"\n${block}`, `msgid "b"\n${block}`));
  });

  test('edits to different plural forms conflict', () => {
    const forms = (...texts) => plural('a', 'as', texts);
    expectConflict(forms('x', 'y'), forms('X', 'y'), forms('x', 'Y'), /translated it/);
  });

  test('merge-ours and merge-theirs settle conflicts, but never drop a finished translation for an empty one', () => {
    const versions = [
      [entry('a'), entry('b', 'old')],
      [entry('a', 'one'), entry('b', 'new')],
      [entry('a', 'two'), entry('b')],
    ];
    expect(mergeCatalogs(...versions, { theirs: ['*'] }).text).toBe(catalog(entry('a', 'two'), entry('b', 'new')));
    expect(mergeCatalogs(...versions, { ours: ['/a'] }).text).toBe(catalog(entry('a', 'one'), entry('b', 'new')));
    expect(mergeCatalogs(...versions, { ours: ['/b'] }).conflicts).toHaveLength(1);
  });

  test('a choice is reported, and a trivial merge is not', () => {
    const inMenu = (...parts) => entry('a', ...parts, 'msgctxt "menu"');
    expect(mergeCatalogs(inMenu(''), inMenu('x', FUZZY), inMenu('y')).choices).toEqual([
      { entry: ['menu', 'a'], message: 'kept the finished translation of theirs over the fuzzy one' },
    ]);
    expect(mergeCatalogs(inMenu(''), inMenu('', '#: a.c:1'), inMenu('y')).choices).toEqual([]);
  });
});

describe('msgid_plural', () => {
  test('a message that became plural conflicts with a translation of the singular', () => {
    expectConflict(entry('a'), plural('a', 'as', ['', '']), entry('a', 'A'), /changed its msgid_plural/);
    expectConflict(entry('a'), plural('a', 'as', ['', '']), entry('a', 'A', FUZZY), /changed its msgid_plural/);
  });

  test('a reworded one conflicts with a finished translation, and takes a fuzzy one', () => {
    const [base, reworded] = [plural('a', 'as', ['', '']), plural('a', 'many a', ['', ''])];
    expectConflict(base, reworded, plural('a', 'as', ['A', 'As']), /changed its msgid_plural/);
    expectMerge(base, reworded, plural('a', 'as', ['A', 'As'], FUZZY), plural('a', 'many a', ['A', 'As'], FUZZY));
  });

  test('it merges with changes that are not translations', () => {
    expectMerge(entry('a'), plural('a', 'as', ['', '']), entry('a', '', '# hard'), plural('a', 'as', ['', ''], '# hard'));
    expectMerge(entry('a', 'A'), plural('a', 'as', ['A', 'A'], FUZZY), entry('a'), plural('a', 'as', ['A', 'A'], FUZZY));
  });

  test('two different ones conflict', () => {
    expectConflict([], plural('a', 'as', ['', '']), plural('a', 'many a', ['', '']), /different msgid_plural/);
  });
});

describe('Plural-Forms', () => {
  const three = header({ 'Plural-Forms': THREE_FORMS });
  const forms = (texts, ...comments) => plural('a', 'as', texts, ...comments);

  test('a translation with the old number of forms conflicts, and is offered as fuzzy', () => {
    const halves = [
      [three, forms(['', '', ''])],
      [three, forms(['A', 'As'], FUZZY)],
    ];
    expectConflict(forms(['', '']), [three, forms(['', '', ''])], forms(['A', 'As']), /wrote 2 plural forms/, halves);
  });

  test('so does one in a message that is new', () => {
    expectConflict([], three, forms(['A', 'As']), /wrote 2 plural forms/, [three, [three, forms(['A', 'As'], FUZZY)]]);
    expect(mergeCatalogs([], three, forms(['A', 'As']), { ours: ['*'] }).text).toBe(catalog(three, forms(['A', 'As'], FUZZY)));
  });

  test('a formula with as many forms but another meaning conflicts too', () => {
    const swapped = header({ 'Plural-Forms': 'nplurals=2; plural=n == 1;' });
    const halves = [
      [swapped, forms(['', ''])],
      [swapped, forms(['A', 'As'], FUZZY)],
    ];
    expectConflict(forms(['', '']), [swapped, forms(['', ''])], forms(['A', 'As']), /which numbers take which/, halves);
  });

  test('a respelled formula does not', () => {
    const respelled = header({ 'Plural-Forms': 'nplurals=2; plural=n==1 ? 0 : 1' });
    expectMerge(forms(['', '']), [respelled, forms(['', ''])], forms(['A', 'As']), [respelled, forms(['A', 'As'])]);
  });

  test('filling in a missing rule suits translations with that many forms', () => {
    const none = header({ 'Plural-Forms': undefined });
    expectMerge([none, forms(['', ''])], forms(['', '']), [none, forms(['A', 'As'])], forms(['A', 'As']));
  });

  test('singular translations, and those made for the new rule, merge', () => {
    const updated = forms(['A', 'Ay', 'As']);
    expectMerge(
      [forms(['A', 'As']), entry('b')],
      [three, updated, entry('b')],
      [forms(['A', 'As']), entry('b', 'B')],
      [three, updated, entry('b', 'B')],
    );
  });
});

describe('a format flag that one side added', () => {
  test.each([
    ['c-format', '%s has %d', '%2$i bei %1$s', '%d bei %s'],
    ['python-format', '%(who)s has 100%%', '100%% bei %(who)s', '%(wer)s hat'],
    ['python-brace-format', '{who} has {n:d}', '{n:d} bei {who}', '{wer} hat {n:d}'],
  ])('%s goes on a translation only if that has the placeholders', (flag, id, good, bad) => {
    const flagged = entry(id, '', `#, ${flag}`);
    expectMerge(entry(id), flagged, entry(id, good), entry(id, good, `#, ${flag}`));
    expectConflict(entry(id), flagged, entry(id, bad), /other placeholders/, [flagged, entry(id, bad, `#, fuzzy, ${flag}`)]);
  });
});

describe('obsolete entries', () => {
  const old = obsolete(entry('a', 'old'));

  test('never duplicate a live one', () => {
    expectMerge([], entry('a', 'new'), old, entry('a', 'new'));
    expectMerge([], entry('a', '', '#: a.c:1'), old, entry('a', 'old', '#: a.c:1', FUZZY));
  });

  test('a revived one survives a purge, and an untouched one does not', () => {
    expectMerge([old, obsolete(entry('b', 'B'))], [entry('a', 'old'), obsolete(entry('b', 'B'))], [], entry('a', 'old'));
  });

  test('an edited one survives a purge, and follows a revival', () => {
    expectMerge(old, obsolete(entry('a', 'new')), [], obsolete(entry('a', 'new')));
    expectMerge(old, obsolete(entry('a', 'new')), entry('a', 'old', '#: a.c:1'), entry('a', 'new', '#: a.c:1'));
  });

  test('both sides’ stay, after both sides’ new messages', () => {
    const other = obsolete(entry('b', 'B'));
    expectMerge([], [entry('y'), old], [entry('z'), other], [entry('y'), entry('z'), old, other]);
  });

  test('new references do not follow a message into retirement', () => {
    expectMerge(entry('a', 'old', '#: a.c:1'), old, entry('a', 'old', '#: a.c:2'), old);
  });
});
