import { merge } from '@drivers/core';
import { seeded, takeHalves, testProperties } from '@drivers/testing';
import { expect, test } from 'vitest';
import { edit, print, randomMap, randomStyle } from '../test/random-json.js';
import { json } from './index.js';

const STRING = /"(?:[^"\\]|\\.)*"/.source;
const without = (text, pattern) => text.replace(new RegExp(`(${STRING})|${pattern.source}`, 'g'), '$1');
const readLoosely = (text) => JSON.parse(without(without(text, /\/\/.*|\/\*[^]*?\*\//), /,(?=\s*[\]}])/));

function edits(comments) {
  return (random) => {
    const [base, style] = [randomMap(random, 3, 4), randomStyle(random, comments)];
    const side = () => {
      let value = base;
      for (let count = 1 + random.below(4); count > 0; count--) value = edit(random, value);
      return print(value, random.chance(0.2) ? randomStyle(random, comments) : style);
    };
    return { base: print(base, style), ours: side(), theirs: side() };
  };
}

function independentEdits(comments) {
  return (random) => {
    const style = randomStyle(random, comments);
    const [left, right] = [randomMap(random), randomMap(random)];
    const [newLeft, newRight] = [edit(random, left), edit(random, right)];
    return {
      base: print({ top: { left, right } }, style),
      ours: print({ top: { left: newLeft, right, mine: 1 } }, style),
      theirs: print({ top: { left, right: newRight, yours: 2 } }, style),
      both: print({ top: { left: newLeft, right: newRight, mine: 1, yours: 2 } }, style),
    };
  };
}

testProperties({
  format: json,
  path: 'data.json',
  anyEdits: edits(false),
  independentEdits: independentEdits(false),
  read: JSON.parse,
  seeds: 1500,
});
testProperties({
  format: json,
  path: 'tsconfig.json',
  anyEdits: edits(true),
  independentEdits: independentEdits(true),
  read: readLoosely,
  seeds: 1500,
});

test('any mix of halves is valid, and the safety net is never needed', () => {
  for (let seed = 1; seed <= Number(process.env.PROPERTY_SEEDS ?? 1500); seed++) {
    const random = seeded(seed);
    const { text, conflicts } = merge(json, edits(false)(random), { path: 'data.json' });
    expect(() => JSON.parse(takeHalves(text, () => random.pick(['ours', 'theirs']))), `seed ${seed}`).not.toThrow();
    expect(
      conflicts.filter(({ message }) => message.startsWith('after merging')),
      `seed ${seed}`,
    ).toEqual([]);
  }
});
