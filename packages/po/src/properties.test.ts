import { merge } from '@drivers/core';
import { mapThree, SIDES } from '@drivers/core/internal';
import { seeded, takeHalves, testProperties } from '@drivers/testing';
import { expect, test } from 'vitest';
import { compile, hasGettext } from '../test/gettext.js';
import { anyEdits, independentEdits, readCatalog } from '../test/random-catalogs.js';
import { po } from './index.js';

testProperties({ format: po, path: 'de.po', anyEdits, independentEdits, read: readCatalog });

const seeds = (count) => Array.from({ length: Number(process.env.PROPERTY_SEEDS ?? count) }, (_, index) => index + 1);
const isFinished = (item) => item && !item.obsolete && !item.flags.fuzzy && item.msgstr.some(Boolean);

test('a finished translation in the result is one that a side finished for that very source text', () => {
  for (const seed of seeds(300)) {
    const versions = anyEdits(seeded(seed));
    const sides = SIDES.map((side) => readCatalog(versions[side]).messages);
    const work = (item) => [item.msgid_plural, item.msgstr];
    for (const half of SIDES) {
      for (const [key, item] of Object.entries(readCatalog(takeHalves(merge(po, versions).text, half)).messages)) {
        const written = sides.map((messages) => messages[key]).filter((each) => each && !each.flags.fuzzy);
        if (isFinished(item)) expect(written.map(work), `seed ${seed}: ${key}`).toContainEqual(work(item));
      }
    }
  }
});

test('a translation that a side finished is somewhere in the result', () => {
  for (const seed of seeds(300)) {
    const versions = anyEdits(seeded(seed));
    const { text } = merge(po, versions);
    const read = mapThree(versions, (version) => readCatalog(version).messages);
    for (const side of SIDES) {
      const kept = Object.values(readCatalog(takeHalves(text, side)).messages);
      for (const [key, item] of Object.entries(read[side])) {
        if (!isFinished(item) || read.base[key]?.msgstr.join() === item.msgstr.join()) continue;
        const homes = kept.filter((each) => each.msgid === item.msgid || each.flags.fuzzy);
        expect(
          homes.some((each) => item.msgstr.every((form) => each.msgstr.includes(form))),
          `seed ${seed}: ${key}`,
        ).toBe(true);
      }
    }
  }
});

test('every conflict is confined to its entry', () => {
  for (const seed of seeds(300)) {
    const { text, conflicts } = merge(po, anyEdits(seeded(seed)));
    expect(
      conflicts.filter(({ message }) => message.startsWith('after merging')),
      `seed ${seed}`,
    ).toEqual([]);
    expect(text.match(/^<{7} /gm)?.length ?? 0, `seed ${seed}`).toBeLessThanOrEqual(conflicts.length);
  }
});

test.runIf(hasGettext)('msgfmt --check accepts the result, whichever halves are taken', () => {
  for (const seed of seeds(150)) {
    const random = seeded(seed);
    const { text } = merge(po, anyEdits(random));
    expect(() => compile(takeHalves(text, () => random.pick(SIDES))), `seed ${seed}`).not.toThrow();
  }
});
