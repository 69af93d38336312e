import { expect, test } from 'vitest';
import { compareGradle } from './gradle-order.js';
import { admits } from './ranges.js';
import { confVersions, gradleVersions } from './schemes.js';

test("Gradle's order", () => {
  const suffixes = [
    '-dev',
    '-M1',
    '-alpha',
    '-beta2',
    '-beta10',
    '-zeta',
    '-RC',
    '-rc.1',
    '-SNAPSHOT',
    '.Final',
    '-ga',
    '.RELEASE',
    '-sp1',
    '',
    '.0',
    '-1',
    '.9',
    '.10',
  ];
  const rising = [...suffixes.map((suffix) => `1.0${suffix}`), '1.99999999999999999998', '1.99999999999999999999'];
  rising.forEach((a, i) => rising.forEach((b, j) => expect(Math.sign(compareGradle(a, b)), `${a} ${b}`).toBe(Math.sign(i - j))));
  expect(compareGradle('1.a.1', '1-a_1')).toBe(0);
  expect(compareGradle('1.0-RC1', '1.0.rc.01')).toBe(0);
});

test.each([
  ['22.1.0', '22.1.0-513.611'],
  ['1.0.0-rc9', '1.0.0-rc10'],
  ['1.0.0-rc', '1.0.0-SNAPSHOT'],
])('%s is below %s to Gradle, and above it by SemVer', (a, b) => {
  expect(gradleVersions.compare(a, b)).toBeLessThan(0);
  expect(confVersions.compare(a, b)).toBeGreaterThan(0);
});

test.each([
  ['31.1-jre', '32.0.0-jre', true],
  ['2.0-M3-groovy-3.0', '2.1-groovy-3.0', true],
  ['1.0.BUILD-SNAPSHOT', '1.1.0-alpha01', true],
  ['g:a:1.0:tests@jar', 'g:a:2.0:tests@jar', true],
  ['1.+', '2.+', true],
  ['1.0!!', '2.0!!', true],
  ['31.1-jre', '31.1-android', false],
  ['2.1-groovy-3.0', '2.1-groovy-4.0', false],
  ['8.4.1.jre8', '8.4.1.jre11', false],
  ['1.0', '1.0!!', false],
  ['1.+', '1.2.+', false],
  ['1.0-5a3b2c1', '1.0-9a1b1c1', false],
  ['5a3b2c1', '9a1b1c1', false],
  ['g:a:1.0', 'g:b:1.0', false],
  ['g:a:1.0', 'g:a:1.0@zip', false],
])('%s and %s are of one flavour: %s', (a, b, same) => {
  expect(gradleVersions.flavour(a)).toBeDefined();
  expect(gradleVersions.flavour(a) === gradleVersions.flavour(b)).toBe(same);
});

test.each(['latest.release', '[1.0,2.0)', '$name', 'g:a:$name', 'g:a', '12:30', '+', ''])('%j is no version', (text) => {
  expect(gradleVersions.flavour(text)).toBeUndefined();
});

test('ranges and prefixes', () => {
  const admitted = (selector) => ['1.0', '1.5', '2.0'].filter((version) => admits(selector, version)).join(' ');
  expect(['[1.0, 2.0]', '[1.0,2.0)', ']1.0,2.0[', '(,1.5]', '(1.5,)', '1.+', '1.5'].map(admitted)).toEqual([
    '1.0 1.5 2.0',
    '1.0 1.5',
    '1.5',
    '1.0 1.5',
    '2.0',
    '1.0 1.5',
    '1.5',
  ]);
});
