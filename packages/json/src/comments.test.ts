import { merge } from '@drivers/core';
import { seeded } from '@drivers/testing';
import { expect, test } from 'vitest';
import { json } from './index.js';

const toggle = (line) => (line.startsWith('// ') ? line.slice(3) : `// ${line}`);
const file = (lines) =>
  `{\n  "first": 0,\n${lines
    .flat()
    .map((line) => `  ${line}\n`)
    .join('')}  "last": 0\n}\n`;

test('edits of comment lines and entries that lie apart all come through, each in its place', () => {
  for (let seed = 1; seed <= Number(process.env.PROPERTY_SEEDS ?? 1000); seed++) {
    const random = seeded(seed);
    const base = random.shuffle([...'abcdefghijkl']).map((key, index) => `${index === 0 || random.chance(0.5) ? '// ' : ''}"${key}": 1,`);
    const edits = [
      (line) => toggle(line),
      () => [],
      (line, index) => [line, `"new${index}": 1,`],
      (line, index) => [line, `// note ${index}`],
      (line) => line.replace('1', '2'),
    ];
    // Every other line stays, so that no two edits touch.
    const changes = base.map((line, index) => ({
      side: index % 2 ? random.pick(['ours', 'theirs', 'none']) : 'none',
      lines: random.pick(edits)(line, index),
    }));
    const version = (...sides) => file(changes.map(({ side, lines }, index) => (sides.includes(side) ? lines : base[index])));
    expect(merge(json, { base: version(), ours: version('ours'), theirs: version('theirs') }).text, `seed ${seed}`).toBe(
      version('ours', 'theirs'),
    );
  }
});
