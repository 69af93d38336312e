import { ParseError } from '@drivers/core';
import { containerOf, membersOf, UnsupportedError } from '@drivers/core/internal';
import { expect, test } from 'vitest';
import { SEEDS } from '../../test/models.js';
import { mutations } from '../../test/mutate.js';
import { askJava, hasOracle } from '../../test/oracle.js';
import { keysOf } from '../tree/keys.js';
import { parseProperties } from './parse.js';

const SAMPLES = ['# a \\\n! b\n\na=1\nb : 2 \n  c 3\nd\n', 'a\\ b\\:c = x\\\n   y\\\\\nd.e=\\u00e9\\t\r\nf=\\\n\ng==#\n'];

test.runIf(hasOracle)('the reader agrees with java.util.Properties', () => {
  const texts = [...SAMPLES, ...mutations(SAMPLES, ['\\', '\n', '\\\n', ' ', '=', ':', '#', '\f', 'é', 'u'], SEEDS * 5)];
  let compared = 0;
  askJava('properties', texts).forEach((expected, index) => {
    let said = null;
    try {
      const { value } = parseProperties(texts[index]);
      expect(containerOf('map', value.body).text).toBe(texts[index]);
      said = Object.fromEntries(membersOf(value).map((entry) => [keysOf(entry.key)[0], entry.value.value]));
    } catch (error) {
      if (error instanceof UnsupportedError) return;
      if (!(error instanceof ParseError)) throw error;
    }
    expect.soft(said, JSON.stringify(texts[index])).toEqual(expected);
    compared++;
  });
  expect(compared).toBeGreaterThan(texts.length * 0.8);
});

test('a last line that would swallow the next is declined', () => {
  expect(() => parseProperties('a=1\\\n')).toThrow('the last line ends in a backslash');
});
