import { expect, test } from 'vitest';
import { readFormula } from './plural-formula.js';

test.each([
  ['0', [0, 0, 0, 0, 0, 0]],
  ['n>1', [0, 0, 1, 1, 1, 1]],
  ['!(n == 1)', [1, 0, 1, 1, 1, 1]],
  ['n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2', [2, 0, 1, 2, 2, 0]],
  ['n/10 - 1 - 1 + 2 * 3', [4, 4, 4, 4, 5, 6]],
])('%s', (source, forms) => {
  expect([0, 1, 2, 5, 11, 21].map(readFormula(source))).toEqual(forms);
});

test.each(['', 'EXPRESSION', '(n', 'n ? 1', 'n n', 'n ==', '('.repeat(100_000)])('rejects non-formula %#', (source) => {
  expect(readFormula(source)).toBeUndefined();
});
