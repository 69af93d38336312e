import { InputError, merge } from '@drivers/core';
import { faultsOf } from '@drivers/core/internal';
import { seeded, testFixtures, testProperties } from '@drivers/testing';
import { describe, expect, test } from 'vitest';
import { anyModels, expectedOf, independentModels, printAll, SEEDS } from '../test/models.js';
import { catalog, conf, properties } from '../test/syntaxes.js';
import { gradle } from './index.js';

testFixtures(gradle, new URL('../fixtures', import.meta.url));

describe.each([catalog, conf, properties])('$path', ({ path, print, read }) => {
  testProperties({
    format: gradle,
    path,
    read,
    anyEdits: (random) => printAll(anyModels(random), print),
    independentEdits: (random) => printAll(independentModels(random), print),
  });

  test('a clean merge says what the rules give, however the sides spell it', () => {
    let [clean, mergeable] = [0, 0];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const models = anyModels(seeded(seed));
      const { text, conflicts } = merge(gradle, printAll(models, print), { path });
      if (expectedOf(models)) mergeable++;
      if (conflicts.length > 0) continue;
      clean++;
      expect(read(text), `seed ${seed}`).toEqual(expectedOf(models));
    }
    expect(clean / mergeable).toBeGreaterThan(0.75);
  });

  test('the syntax is recognised without a file name', () => {
    const { both, ...versions } = printAll(independentModels(seeded(1)), print);
    expect(read(merge(gradle, versions).text)).toEqual(read(both));
  });

  test('a byte-order mark, CRLF and a missing last line end stay', () => {
    const saved = (text) => `\uFEFF${text.trimEnd().replaceAll('\n', '\r\n')}`;
    const models = independentModels(seeded(2));
    const plain = merge(gradle, printAll(models, print), { path }).text;
    expect(
      merge(
        gradle,
        printAll(models, (model) => saved(print(model))),
        { path },
      ).text,
    ).toBe(saved(plain));
  });

  test('a side with mixed line ends merges', () => {
    const { both, ...versions } = printAll(independentModels(seeded(3)), print);
    const { text } = merge(gradle, { ...versions, ours: versions.ours.replace('\n', '\r\n') }, { path });
    expect(read(text.replaceAll('\r', ''))).toEqual(read(both));
  });

  test('an input with conflict markers is declined', () => {
    const { base, ours, theirs } = printAll(anyModels(seeded(1)), print);
    const run = () => merge(gradle, { base, ours: `${ours}<<<<<<< ours\n=======\n>>>>>>> theirs\n`, theirs }, { path });
    expect(run).toThrow(InputError);
    expect(run).toThrow(/^ours: line \d+, column 1: a conflict marker$/);
  });
});

test.each([
  ['a.toml', '[libraries]\na = { module = "g:a", version.ref = "v" }\n', 'libraries.a: it refers to v, which is not in [versions]'],
  ['a.toml', '[plugins.p]\nid = "p"\nversion = { ref = \'v\' }\n', 'plugins.p: it refers to v, which is not in [versions]'],
  ['a.toml', '[bundles]\nb = ["x"]\n', 'bundles.b: it refers to x, which is not in [libraries]'],
  ['a.toml', '[versions]\na-b = "1"\n[libraries]\nc_d = { module = "g:a", version.ref = "a.b" }\n[bundles]\nb = ["c.d"]\n', ''],
  ['a.toml', '[versions]\na = "1"\na = "2"\n', ": line 3, column 8: not TOML: Can't redefine existing key"],
  ['a.properties', 'a=1\na 2\n', 'a: the key appears more than once'],
  ['a.conf', 'versions { a = 1 }\nversions.a = 2\n', 'versions.a: the key appears more than once'],
  ['a.conf', 'versions { a = 1, a = ${?A} }\ndependencies = ["g:a:$elsewhere", "g:a:2"]\n', ''],
  ['a.conf', 'versions {\n  a = 1\n', ': line 1, column 10: this { is never closed'],
  ['a.conf', 'dependencies = [g:a:1]\n', ': line 1, column 18: expected a comma or the end of the line, found ":"'],
])('check of %s: %j', (path, text, fault) => {
  expect(
    faultsOf(gradle, text, { path })
      .map(({ entry, message }) => `${entry.join('.')}: ${message}`)
      .join('\n'),
  ).toBe(fault);
});

test.each([
  ['a.toml', '['],
  ['a.conf', '['],
  ['a.conf', '{a'],
])('%s nested too deeply with %s is declined', (path, opening) => {
  expect(() => gradle.parse(`a = ${opening.repeat(5000)}\n`, { path })).toThrow('nested deeper');
});
