import { merge, ParseError } from '@drivers/core';
import { containerOf, printEntry, UnsupportedError } from '@drivers/core/internal';
import { seeded } from '@drivers/testing';
import { describe, expect, test } from 'vitest';
import { anyModels, expectedOf, printAll, SEEDS } from '../../test/models.js';
import { mutations } from '../../test/mutate.js';
import { askJava, hasOracle } from '../../test/oracle.js';
import { conf, saidByConf } from '../../test/syntaxes.js';
import { gradle } from '../index.js';
import { parseConf } from './parse.js';
import { settingsOf } from './settings.js';

const SAMPLES = [
  'dependencyManagement {\n  versions { a: 1.10, b = "2" // two\n  }\n  dependencies: [\n    "g:a:$a"\n    { group: g, artifacts: [x, y,] }\n  ]\n}\n',
  '# top\n{ "xebialabs" : { dependencies = { a-b : 1.0-rc1 , "c.d" : """x"y""" } } }\n',
  'a.b = 1\na { c = x y }\na."b" = 3\nblacklist = [p]\nblacklist += "q\\u0041"\nd = 1\nd { e = null }\nf { g = 1 }\nf = true\nf.h = 2\n',
  'include "other.conf"\nv { include file("x") }\nk\n=\n 1\n, l = ${k}"-x"\nm = ${?none} [1]\nn = {a: 1} {b: 2}\n',
];
const PIECES = ['"', '\\', '\n', '#', '//', '=', ':', '+=', ',', '.', '[', ']', '{', '}', ' ', '\t', 'a', '1', '$', '@', '-', 'é'];

function valueOf(node) {
  if (node.kind === 'scalar') return node.value;
  expect(containerOf(node.kind, node.body).text).toBe(node.text);
  return node.kind === 'list' ? node.body.entries.map(({ value }) => valueOf(value)) : valuesOf({ key: '', value: node });
}

function valuesOf(root) {
  const values = {};
  for (const { path, entry, role } of settingsOf(root).filter(({ entry }) => entry.key !== '')) {
    const keys = role === 'item' ? path.slice(0, -1) : path;
    const holder = keys.slice(0, -1).reduce((object, key) => (object[key] ??= {}), values);
    holder[keys.at(-1)] = role === 'item' ? [...(holder[keys.at(-1)] ?? []), valueOf(entry.value)] : valueOf(entry.value);
  }
  return values;
}

/** An empty block sets nothing. */
const withoutEmptyBlocks = (values) =>
  JSON.parse(JSON.stringify(values), function (key, value) {
    return key !== '' && !Array.isArray(this) && JSON.stringify(value) === '{}' ? undefined : value;
  });

describe.runIf(hasOracle)('against Typesafe config', () => {
  test('the reader accepts the same files, and finds the same values', () => {
    // The library takes the + of `1+=` for part of a number, and rejects it.
    const texts = [...SAMPLES, ...mutations(SAMPLES, PIECES, SEEDS * 10)].filter((text) => !/[-\d]\+=/.test(text));
    const counts = { invalid: 0, compared: 0 };
    askJava('hocon', texts).forEach((expected, index) => {
      const text = texts[index];
      let root;
      try {
        root = parseConf(text);
      } catch (error) {
        if (error instanceof UnsupportedError) return;
        if (!(error instanceof ParseError)) throw error;
      }
      expect.soft(root !== undefined, JSON.stringify(text)).toBe(expected !== null);
      if (!root || !expected) return void counts.invalid++;
      expect(printEntry(root)).toBe(text);
      // Substitutions and joined containers stay as text here, and Java resolves them.
      if (expected === 'unresolved' || /\$\{|[\]}] *[[{]/.test(text)) return;
      expect.soft(valuesOf(root), JSON.stringify(text)).toEqual(withoutEmptyBlocks(expected));
      counts.compared++;
    });
    expect(Math.min(counts.invalid, counts.compared)).toBeGreaterThan(SEEDS);
  });

  test('clean merges say what the rules give', () => {
    const clean = Array.from({ length: SEEDS }, (_, seed) => anyModels(seeded(seed + 1)))
      .map((models) => ({ models, ...merge(gradle, printAll(models, conf.print), { path: conf.path }) }))
      .filter(({ conflicts }) => conflicts.length === 0);
    expect(clean.length).toBeGreaterThan(SEEDS / 2);
    askJava(
      'hocon',
      clean.map(({ text }) => text),
    ).forEach((config, index) => expect(saidByConf(config), clean[index].text).toEqual(expectedOf(clean[index].models)));
  });
});

test('an include is text, in each of its forms', () => {
  const forms = ['"a"', 'file("b")', 'classpath( "c" )', 'required(file("d"))', 'required("e")'];
  expect(parseConf(forms.map((form) => `include ${form}\n`).join('')).value.body.entries.map(({ value }) => value.text)).toEqual(forms);
});
