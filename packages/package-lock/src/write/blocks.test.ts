import { merge } from '@drivers/core';
import { seeded, takeHalves } from '@drivers/testing';
import { expect, test } from 'vitest';
import { install, NAMES, randomCatalogue } from '../../test/installer.js';
import { packageLock } from '../index.js';

test.each(['merge', 'diff3', 'zdiff3'] as const)(
  '%s style: the third text that npm parses is JSON too, and holds no part of a disputed package',
  (style) => {
    for (let seed = 1; seed <= 100; seed++) {
      const random = seeded(seed);
      const catalogue = randomCatalogue(random);
      const disputed = random.pick(NAMES);
      const at = (minor: number): string => {
        const direct = Object.fromEntries(
          NAMES.filter((name) => name === disputed || random.chance(0.4)).map((name) => [
            name,
            name === disputed ? 1 : 1 + random.below(2),
          ]),
        );
        return install(catalogue, { direct, minors: { [`${disputed}@1`]: minor } });
      };
      const { text } = merge(packageLock, { base: at(1), ours: at(0), theirs: at(2) }, { markers: { style } });
      const ancestor = text.replace(/^<{7} .*\n[^]*?(?:^\|{7} .*\n([^]*?))?^={7}\n[^]*?^>{7} .*\n/gm, '$1');
      const location = `node_modules/${disputed}`;
      expect(JSON.parse(ancestor).packages[location], `seed ${seed}`).toBeUndefined();
      expect(JSON.parse(takeHalves(text, 'ours')).packages[location].version, `seed ${seed}`).toBe('1.0.0');
      expect(JSON.parse(takeHalves(text, 'theirs')).packages[location].version, `seed ${seed}`).toBe('1.2.0');
    }
  },
);
