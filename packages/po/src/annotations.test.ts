import { describe, test } from 'vitest';
import { entry, header } from '../test/catalogs.js';
import { expectMerge } from '../test/expectations.js';

const LATE = header({ 'POT-Creation-Date': '2024-05-01 10:00+0000' });
const withLines = (lines) => entry('a', 'A', ...(lines ? [lines] : []));

// The first side is the one extracted later.
const expectLines = (_, base, later, earlier, expected) =>
  expectMerge(withLines(base), [LATE, withLines(later)], withLines(earlier), [LATE, withLines(expected)]);

describe('references', () => {
  const long = (name) => `src/components/settings/${name}.c:100`;
  test.each([
    ['additions and removals', '#: a.c:1 b.c:1', '#: a.c:1 b.c:1 c.c:1', '#: b.c:1', '#: b.c:1 c.c:1'],
    ['additions in one file', '#: a.c:5', '#: a.c:5 a.c:9', '#: a.c:1 a.c:5', '#: a.c:1 a.c:5 a.c:9'],
    ['renumbered by both', '#: a.c:10', '#: a.c:12', '#: a.c:15', '#: a.c:12'],
    ['renumbered by both, beside an addition', '#: a.c:50', '#: a.c:52', '#: a.c:3 a.c:55', '#: a.c:3 a.c:52'],
    ['each renumbered by one', '#: a.c:1 b.c:1', '#: a.c:2 b.c:1', '#: a.c:1 b.c:3', '#: a.c:2 b.c:3'],
    ['one to a line', '#: a.c\n#: b.c', '#: a.c\n#: b.c\n#: c.c', '#: 0.c\n#: a.c\n#: b.c', '#: 0.c\n#: a.c\n#: b.c\n#: c.c'],
    [
      'wrapped as gettext does',
      `#: ${long('b')}`,
      `#: ${long('a')} ${long('b')}`,
      `#: ${long('b')} ${long('c')}`,
      `#: ${long('a')} ${long('b')}\n#: ${long('c')}`,
    ],
    [
      'a name with spaces',
      '#: \u2068a b.c\u2069:1',
      '#: \u2068a b.c\u2069:2',
      '#: \u2068a b.c\u2069:3 \u2068a c.c\u2069:1',
      '#: \u2068a b.c\u2069:2 \u2068a c.c\u2069:1',
    ],
  ])('%s', expectLines);
});

describe('comments and flags', () => {
  test.each([
    ['translators’ comments from both sides', '# old', '# old\n# one', '# old\n# two', '# old\n# one\n# two'],
    ['a comment that both rewrote', '# old', '# one', '# two', '# one\n# two'],
    ['a comment that one removed', '# old\n#\n# end', '#\n# end', '# old\n#\n# end\n#\n# more', '#\n# end\n#\n# more'],
    ['extracted comments', '#. old', '#. one', '#. old\n#. two', '#. one\n#. two'],
    ['a rewrapped comment and a reworded one', '#. a b c', '#. a b\n#. c', '#. a b d', '#. a b d'],
    ['flags, on one line', '', '#, c-format', '#, no-wrap', '#, c-format, no-wrap'],
    ['a removed flag and the fuzzy flag', '#, c-format, no-wrap', '#, no-wrap', '#, fuzzy, c-format, no-wrap', '#, fuzzy, no-wrap'],
    ['flags that contradict each other', '', '#, no-c-format', '#, c-format', '#, no-c-format'],
    ['two ranges', '#, range: 0..5', '#, range: 0..7', '#, range: 0..9', '#, range: 0..7'],
    ['every kind, in gettext’s order', '', '#. x\n#, no-wrap', '# y\n#: a.c:1', '# y\n#. x\n#: a.c:1\n#, no-wrap'],
  ])('%s', expectLines);
});
