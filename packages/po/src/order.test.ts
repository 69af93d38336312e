import { merge } from '@drivers/core';
import { mapThree } from '@drivers/core/internal';
import { expect, test } from 'vitest';
import { catalog, entry, header, obsolete } from '../test/catalogs.js';
import { expectMerge } from '../test/expectations.js';
import { po } from './index.js';

const entries = (ids) => [...ids].map((id) => entry(id));

test.each([
  ['one side’s reordering, with the other’s addition beside its neighbour', 'qwer', 'rewq', 'qwxer', 'rewxq'],
  ['each side’s additions together', 'qw', 'qzaw', 'qmbw', 'qmbzaw'],
  ['a sorted catalog sorted', 'az', 'abdz', 'acez', 'abcdez'],
  ['a move and a removal', 'qwe', 'weq', 'we', 'we'],
])('keeps %s', (_, ...versions) => expectMerge(...versions.map(entries)));

test('a moved entry takes the other side’s translation', () => {
  expectMerge(entries('qwe'), entries('weq'), [entry('q', 'Q'), ...entries('we')], [...entries('we'), entry('q', 'Q')]);
});

test('blank lines, comments at the end, CRLF and a missing last line feed stay', () => {
  const file = (a, b) => `\n${header()}\n\n${entry('a', a)}${entry('b', b)}\n# end`.replaceAll('\n', '\r\n');
  expect(merge(po, { base: file('', ''), ours: file('A', ''), theirs: file('', 'B') }).text).toBe(file('A', 'B'));
});

test('mixed line ends stay with their lines', () => {
  const file = (a, reference) => `${header()}\n${entry('a', a, reference).replaceAll('\n', '\r\n')}`;
  expect(merge(po, { base: file('', '#: a.c:1'), ours: file('A', '#: a.c:1'), theirs: file('', '#: a.c:2') }).text).toBe(
    file('A', '#: a.c:2'),
  );
});

test('50,000 entries merge, with every reference renumbered by both sides', () => {
  const file = (day, translates, removed) => {
    const items = Array.from({ length: 50_000 }, (_, index) =>
      entry(`m${index}`, translates(index) ? `t${index}` : '', `#: a.c:${index * 10 + day}`),
    );
    return [header({ 'POT-Creation-Date': `2024-02-0${day} 10:00+0000` }), ...items.filter((_, index) => index !== removed)].join('\n');
  };
  const [byOurs, byTheirs] = [(index) => index % 100 === 0, (index) => index % 100 === 7];
  const { text } = merge(po, { base: file(1, () => false), ours: file(3, byOurs, 40_007), theirs: file(2, byTheirs) });
  const expected = `${file(3, (index) => byOurs(index) || byTheirs(index), 40_007)}\n${obsolete(entry('m40007', 't40007'))}`;
  // Not `toBe`, which would take minutes to show a difference.
  expect(text === expected).toBe(true);
});

test('an entry merges the same far down a long file as at its top', () => {
  const filler = Array.from({ length: 80 }, (_, index) => entry(`filler ${(index * 7) % 80}`));
  const references = { base: '#: a.c:1 b.c:20', ours: '#: a.c:2 b.c:20', theirs: '#: a.c:3 b.c:21' };
  const [top, down] = [0, 60].map(
    (at) =>
      merge(
        po,
        mapThree(references, (line) => catalog(...filler.toSpliced(at, 0, entry('a', '', line)))),
      ).text,
  );
  for (const text of [top, down]) expect(text).toContain(entry('a', '', '#: a.c:3 b.c:21'));
});
