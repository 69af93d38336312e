import type { Format, MergeOptions } from '@drivers/core';
import { mapThree, mergeBytes, SIDES, withoutForm } from '@drivers/core/internal';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { takeHalves } from './markers.js';

/**
 * One test for each folder `<root>/<file name>/<case>/`, which holds `base`, `ours`, `theirs` and `expected`.
 * It may also hold `options.json`, and `notes` with the expected choices and conflicts, one a line.
 */
export function testFixtures(format: Format, root: URL): void {
  for (const path of readdirSync(root)) {
    for (const name of readdirSync(join(fileURLToPath(root), path))) {
      test(`${path}: ${name}`, () => {
        const file = (part: string): string => join(fileURLToPath(root), path, name, part);
        const options = existsSync(file('options.json')) ? (JSON.parse(readFileSync(file('options.json'), 'utf8')) as MergeOptions) : {};
        const versions = mapThree({ base: 'base', ours: 'ours', theirs: 'theirs' }, (part) => readFileSync(file(part)));
        const { text, bytes, choices, conflicts } = mergeBytes(format, versions, { path, options });

        expect(Buffer.from(bytes).toString('latin1')).toBe(readFileSync(file('expected'), 'latin1'));
        expect(conflicts.length > 0).toBe(/^<{7} /m.test(text));
        for (const side of SIDES) expect(() => format.parse(withoutForm(takeHalves(text, side)), { path })).not.toThrow();
        if (existsSync(file('notes'))) {
          const notes = [...choices, ...conflicts].map(({ entry, message }) => `${entry.join('.')}: ${message}\n`);
          expect(notes.join('')).toBe(readFileSync(file('notes'), 'utf8'));
        }
      });
    }
  }
}
