import { InputError, merge } from '@drivers/core';
import { takeHalves, testFixtures, testProperties, type Random } from '@drivers/testing';
import { describe, expect, test } from 'vitest';
import { install, NAMES, randomCatalogue, readGraph, type Model } from '../test/installer.js';
import { lockfile, needs } from '../test/sketch.js';
import { packageLock } from './index.js';

testFixtures(packageLock, new URL('../fixtures', import.meta.url));

const randomModel = (random: Random): Model => ({
  direct: Object.fromEntries(NAMES.filter(() => random.chance(0.4)).map((name) => [name, 1 + random.below(2)])),
  minors: Object.fromEntries(NAMES.flatMap((name) => [1, 2].map((major) => [`${name}@${major}`, random.pick([0, 1, 1, 1, 1, 2])]))),
});

/** Adds, removes or changes each of `names` as a direct dependency. */
function withEdits(model: Model, names: string[], majors: Record<string, number>): Model {
  const direct = { ...model.direct, ...Object.fromEntries(names.map((name) => [name, majors[name]!])) };
  return { ...model, direct: Object.fromEntries(Object.entries(direct).filter(([, major]) => major > 0)) };
}

testProperties({
  format: packageLock,
  path: 'package-lock.json',
  read: readGraph,
  anyEdits(random) {
    const catalogue = randomCatalogue(random);
    const [base, ours, theirs] = [0, 1, 2].map(() => install(catalogue, randomModel(random)));
    return { base: base!, ours: ours!, theirs: theirs! };
  },
  independentEdits(random) {
    const [catalogue, base, names] = [randomCatalogue(random), randomModel(random), random.shuffle(NAMES)];
    const majors = Object.fromEntries(names.map((name) => [name, random.below(3)]));
    const edited = (from: number, to: number): string => install(catalogue, withEdits(base, names.slice(from, to), majors));
    return { base: edited(0, 0), ours: edited(0, 3), theirs: edited(3, 6), both: edited(0, 6) };
  },
});

describe('the file', () => {
  const having = (...names: string[]) => ({
    '': needs(...names.map((name) => `${name} ^1.0.0`)),
    ...Object.fromEntries(names.map((name) => [`${name}@1.0.0`, { os: ['linux'] }])),
  });
  const [base, ours, theirs, both] = [
    lockfile(having('a')),
    lockfile(having('a', 'b')),
    lockfile(having('a', 'c')),
    lockfile(having('a', 'b', 'c')),
  ];

  test.each<[string, (text: string) => string]>([
    ['tabs', (text) => text.replaceAll('  ', '\t')],
    ['four spaces and CRLF', (text) => text.replaceAll('  ', '    ').replaceAll('\n', '\r\n')],
    ['one line', (text) => JSON.stringify(JSON.parse(text))],
    ['lists on one line', (text) => text.replace(/\[\s+"linux"\s+\]/g, '["linux"]')],
  ])('keeps its style: %s', (_, restyle) => {
    expect(merge(packageLock, { base: restyle(base), ours: restyle(ours), theirs: restyle(theirs) }).text).toBe(restyle(both));
  });

  test('takes the indentation that one side changed', () => {
    expect(merge(packageLock, { base, ours, theirs: theirs.replaceAll('  ', '\t') }).text).toBe(both.replaceAll('  ', '\t'));
  });

  test('may be added by both sides', () => {
    expect(merge(packageLock, { base: '', ours, theirs }).text).toBe(both);
  });

  test('is not in conflict over the name of its folder', () => {
    const unnamed = (text: string, folder: string): string => text.replace('"app"', `"${folder}"`).replace('      "name": "app",\n', '');
    expect(merge(packageLock, { base: unnamed(base, 'x'), ours: unnamed(ours, 'z'), theirs: unnamed(theirs, 'y') }).text).toBe(
      unnamed(both, 'y'),
    );
  });

  test('has everything else merged in both halves of a conflict', () => {
    const at = (version: string, ...names: string[]): string =>
      lockfile({ ...having(...names), '': { ...having(...names)[''], version } }, { version });
    const { text, conflicts } = merge(packageLock, { base: at('1.1.0', 'a'), ours: at('1.0.0', 'a', 'b'), theirs: at('1.2.0', 'a', 'c') });
    expect(conflicts).toHaveLength(1);
    expect([takeHalves(text, 'ours'), takeHalves(text, 'theirs')]).toEqual([at('1.0.0', 'a', 'b', 'c'), at('1.2.0', 'a', 'b', 'c')]);
  });

  test.each([
    ['{"lockfileVersion": 1, "dependencies": {}}', 'theirs: lockfileVersion 1, and only versions 2 and 3 are merged'],
    ['{"lockfileVersion": 4, "packages": {}}', 'theirs: lockfileVersion 4, and only versions 2 and 3 are merged'],
    ['[]', 'theirs: no lockfileVersion, and only versions 2 and 3 are merged'],
    ['{"lockfileVersion": 3}', 'theirs: it has no "packages" map'],
    ['{"lockfileVersion": 3, "packages": {"node_modules/a": null}}', 'theirs: the entry "node_modules/a" is not an object'],
    ['{"lockfileVersion": 3, "packages": {"node_modules/a": {"version": 1}}}', 'theirs: the version of "node_modules/a" is not a string'],
    ['{\n<<<<<<< ours\n}', 'theirs: line 2, column 1: a conflict marker'],
    ['{\n"lockfileVersion": 3,\n}', 'theirs: line 3, column 1: not JSON: expected double-quoted property name'],
  ])('is left to a text merge: %j', (text, message) => {
    expect(() => merge(packageLock, { base, ours, theirs: text })).toThrow(InputError);
    expect(() => merge(packageLock, { base, ours, theirs: text })).toThrow(message);
  });
});
