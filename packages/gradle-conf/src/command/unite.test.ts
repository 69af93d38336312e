import { seeded } from '@drivers/testing';
import { expect, test } from 'vitest';
import { anyModels, saidBy, SEEDS } from '../../test/models.js';
import { askJava, hasOracle } from '../../test/oracle.js';
import { conf, saidByConf } from '../../test/syntaxes.js';
import { unite } from './unite.js';

const highest = (a, b) => new Map([...a, ...b].map(([name]) => [name, Math.max(a.get(name) ?? 0, b.get(name) ?? 0)]));

const unions = () =>
  Array.from({ length: SEEDS }, (_, seed) => {
    const [current, compared] = [anyModels(seeded(seed + 1)).ours, anyModels(seeded(seed + 1 + (seed % 2))).theirs];
    const expected = saidBy({
      ...current,
      versions: highest(current.versions, compared.versions),
      modules: highest(current.modules, compared.modules),
    });
    return { expected, compared: conf.print(compared), text: unite(conf.print(current), conf.print(compared)).text };
  });

test('every key stays with its higher version, in any two spellings, and a second run changes nothing', () => {
  for (const { expected, compared, text } of unions()) {
    expect(conf.read(text), text + compared).toEqual(expected);
    expect(unite(text, compared).text).toBe(text);
  }
});

test.runIf(hasOracle)('Typesafe config reads the same from each result', () => {
  const all = unions();
  askJava(
    'hocon',
    all.map(({ text }) => text),
  ).forEach((config, index) => expect(saidByConf(config), all[index].text).toEqual(all[index].expected));
});

const block = (version, artifacts) => `{ group: g, version: ${version}, artifacts: [${artifacts}] }`;

test.each([
  [
    'comments, order and quotes are the current ones',
    'versions {\n  b = "1.0" # mine\n  a = 1\n}\n',
    '# other\nversions {\n  a = 2\n  b = 1.10 # theirs\n}\n',
    'versions {\n  b = "1.10" # mine\n  a = 2\n}\n',
  ],
  [
    'a new key brings its comment',
    'versions {\n  a = 1,\n  c = 1\n}\n',
    'versions {\n    # why\n    b: 1\n}\n',
    'versions {\n  a = 1,\n  # why\n  b: 1,\n  c = 1\n}\n',
  ],
  [
    'other values are the current ones',
    'timeout = 1\nrewrites { "a:a": "b:b" }\n',
    'timeout = 2\nrewrites { "a:a": "c:c", "d.d:d": "e:e" }\n',
    'timeout = 1\nrewrites { "a:a": "b:b", "d.d:d": "e:e" }\n',
  ],
  [
    'flavours and templates are not ranked',
    'versions { a = 1-jre, b = "$x" }\n',
    'versions { a = 2-android, b = 2 }\n',
    'versions { a = 1-jre, b = "$x" }\n',
  ],
  ['the blacklist is a union', 'blacklist = ["a", "b"]\n', 'blacklist += b\nblacklist += "c"\n', 'blacklist = ["a", "b", "c"]\n'],
  [
    'a missing section comes whole',
    'xebialabs {\n}\n',
    'xebialabs {\n  rewrites {\n    a: b\n  }\n}\n',
    'xebialabs {\n  rewrites {\n    a: b\n  }\n}\n',
  ],
  ['an include goes on top', 'a = 1\n', 'b = ${c}\ninclude "c"\n', 'include "c"\na = 1\nb = ${c}\n'],
  ['an optional override comes with its key', 'a = 1\n', 'b = 1\nb = ${?B}\n', 'a = 1\nb = 1\nb = ${?B}\n'],
  [
    'a block is raised and joined',
    `dependencies = [${block(1, 'a')}]\n`,
    `dependencies = [${block(2, 'b, a')}]\n`,
    `dependencies = [${block(2, 'a, "b"')}]\n`,
  ],
  [
    'one module of a block is raised by a later item',
    `dependencies = [${block(1, 'a, b')}]\n`,
    'dependencies = ["g:a:2"]\n',
    `dependencies = [${block(1, 'a, b')}, "g:a:2"]\n`,
  ],
  ['a value that builds on another comes too', 'a = 1\n', 'b = 1\nb = ${b}x\n', 'a = 1\nb = 1\nb = ${b}x\n'],
  [
    'a copied list is indented like its new neighbours',
    'x {\n    a = 1\n}\n',
    'x {\n  b = [\n    1\n  ]\n}\n',
    'x {\n    a = 1\n    b = [\n      1\n    ]\n}\n',
  ],
  ['an empty file takes everything', '\n', 'versions { a = 1 }\n', '\nversions { a = 1 }\n'],
])('%s', (_, current, compared, expected) => {
  expect(unite(current, compared).text).toBe(expected);
});

test('what is left out is told', () => {
  expect(unite('blacklist = []\n', 'blacklist = ${c} []\n').notes).toEqual([
    { entry: ['blacklist'], message: 'left out ${c}, which the compared branch adds to it' },
  ]);
  expect(unite('a = 1\nversions.b = 1-jre\n', 'a.x = 1\nversions.b = 2\n').notes).toEqual([
    { entry: ['a', 'x'], message: 'left out, since the current branch has another kind of value there' },
    { entry: ['versions', 'b'], message: 'kept 1-jre of the current branch, which cannot be ranked against 2' },
  ]);
});
