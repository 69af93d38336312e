import { ParseError } from '@drivers/core';
import { seeded } from '@drivers/testing';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSnapshot } from '../lockfile/entries.js';
import { readFormatted } from './formatted.js';
import { fieldOf, valueOf } from './lines.js';
import { printBlock } from './print.js';
import { readRegular } from './regular.js';
import type { Sheet } from './sheet.js';
import { asMapping, toJson } from './value.js';

const LONG_KEY = `long@1.0.0(${'a'.repeat(1100)}@1.0.0)`;
const SAMPLE = `lockfileVersion: '9.0'

overrides:
  a@>=1 <2: '>=2'
  '@s/b>c': '-'

importers:

  .: {}

  my app:
    dependencies:
      constructor:
        specifier: github:o/r#main&path:x
        version: https://registry.example/r.tgz#path:x(b@1.0.0)

packages:

  '@s/b@1.0.0':
    resolution: {integrity: sha512-a+/b==, tarball: 'https://registry.example/a,b.tgz'}
    engines: {'0': node >=0.2.0, node: ^14 || >=16}
    os: ['!win32', linux]
    deprecated: 'It''s old: see #1'
    hasBin: true

  c@1.0.0:
    deprecated: |-
      Two

      paragraphs.

  node@runtime:22.0.0:
    resolution:
      type: variations
      variants:
        - resolution:
            archive: tarball
            type: binary
          targets:
            - libc: musl

snapshots:

  '@s/b@1.0.0':
    dependencies:
      '@s/d': '@s/e@1.0.0(c@1.0.0)'
      c: 1.0.0-rc.1(d@1.0.0)
    optionalDependencies:
      f: link:../f
    transitivePeerDependencies:
      - '@s/g'
    optional: true

  ? ${LONG_KEY}
  : dependencies:
      c: 1.0.0
    optional: true
`;

function contentOf({ keys, roots, sections }: Sheet) {
  const entries = [...sections.values()].flatMap((blocks) => [...blocks.values()]);
  const snapshots = [...(sections.get('snapshots')?.values() ?? [])];
  return {
    keys,
    values: [...roots.values(), ...entries].map((block) => [block.key, toJson(valueOf(block))]),
    fields: entries.map((block) => ['optional', 'engines', 'peerDependencies'].map((field) => toJson(fieldOf(block, field)))),
    edges: snapshots.map((block) => readSnapshot(9, block).edges.toSorted((a, b) => Number(a.optional) - Number(b.optional))),
  };
}

test.each([
  ['every construct', SAMPLE],
  ["this workspace's lockfile", readFileSync(new URL('../../../../pnpm-lock.yaml', import.meta.url), 'utf8')],
])('the two readers agree on %s, and each block prints as it was', (_, text) => {
  const regular = readRegular(text)!;
  expect(contentOf(regular)).toEqual(contentOf(readFormatted(text).sheets[0]!));
  for (const block of [...regular.sections.values()].flatMap((blocks) => [...blocks.values()])) {
    expect(printBlock(block.key, asMapping(valueOf(block)), 2)).toBe(block.text);
  }
});

test('whatever the direct reader accepts after a random edit, it reads as the yaml package does', () => {
  const original = readRegular(SAMPLE)!;
  const short = SAMPLE.slice(0, SAMPLE.indexOf('\n  ? '));
  let accepted = 0;
  for (let seed = 1; seed <= Number(process.env.PROPERTY_SEEDS ?? 1500); seed++) {
    const random = seeded(seed);
    const at = random.below(short.length - 1);
    const text =
      short.slice(0, at) +
      random.pick(['', ' ', '  ', '\n', ': ', ' #', "'", '"', '- ', ',', '{', ']', '&', '*', '\t', 'x', ':']) +
      short.slice(at + random.below(3));
    const regular = readRegular(text, random.chance(0.5) ? [original] : []);
    if (!regular) continue;
    let general: Sheet;
    try {
      general = readFormatted(text).sheets[0]!;
    } catch (error) {
      throw error instanceof ParseError ? new Error(`seed ${seed}: only the direct reader accepts it: ${error.message}`) : error;
    }
    accepted++;
    expect(contentOf(regular), `seed ${seed}`).toEqual(contentOf(general));
  }
  expect(accepted).toBeGreaterThan(100);
});
