import { merge, type Format, type MergeContext, type Three } from '@drivers/core';
import { mapThree, SIDES, viewOf, withoutForm } from '@drivers/core/internal';
import { expect, test } from 'vitest';
import { takeHalves } from './markers.js';
import { seeded, type Random } from './random.js';

export interface Subject {
  readonly format: Format;
  readonly path: string;
  /** A file and two edits of it that may clash. At least one seed must lead to a conflict. */
  anyEdits(random: Random): Three<string>;
  /** A file, two edits that do not clash, and the file with both made. */
  independentEdits(random: Random): Three<string> & { readonly both: string };
  /** What a file says, by a reader that shares no code with the format. Throws if the file is invalid. */
  read(text: string): unknown;
  readonly seeds?: number;
}

/** The properties that every format has. Set `PROPERTY_SEEDS` to search further. */
export function testProperties({ format, path, anyEdits, independentEdits, read, seeds = 200 }: Subject): void {
  const eachSeed = (check: (random: Random, label: string) => void): void => {
    for (let seed = 1; seed <= Number(process.env.PROPERTY_SEEDS ?? seeds); seed++) check(seeded(seed), `seed ${seed}`);
  };

  test(`${path}: a side merged with an unchanged one comes back byte for byte`, () => {
    eachSeed((random, label) => {
      const { base, ours: changed } = anyEdits(random);
      for (const side of SIDES) {
        const versions = { base, ours: base, theirs: base, [side]: changed };
        expect(merge(format, versions, { path }).text, label).toBe(changed);
        // The pipeline knows this case, so the format's own stages are asked too.
        const unexpected = (note: unknown): never => expect.fail(`${label}: ${JSON.stringify(note)}`);
        const context: MergeContext = { path, options: () => ({}), choice: unexpected, conflict: unexpected };
        const documents = mapThree(versions, (text) => format.parse(withoutForm(text), context));
        expect(viewOf(format.serialise(format.merge(documents, context)), 'ours'), label).toBe(withoutForm(changed));
      }
    });
  });

  test(`${path}: swapping the sides gives the same values`, () => {
    eachSeed((random, label) => {
      const { base, ours, theirs } = anyEdits(random);
      const [straight, swapped] = [
        merge(format, { base, ours, theirs }, { path }),
        merge(format, { base, ours: theirs, theirs: ours }, { path }),
      ];
      expect(swapped.conflicts.length > 0, label).toBe(straight.conflicts.length > 0);
      if (straight.conflicts.length === 0) expect(read(swapped.text), label).toEqual(read(straight.text));
    });
  });

  test(`${path}: independent edits both survive`, () => {
    eachSeed((random, label) => {
      const { both, ...versions } = independentEdits(random);
      const { text, conflicts } = merge(format, versions, { path });
      expect(conflicts, label).toEqual([]);
      expect(read(text), label).toEqual(read(both));
    });
  });

  test(`${path}: either half of the markers parses`, () => {
    let conflicted = 0;
    eachSeed((random, label) => {
      const { text, conflicts } = merge(format, anyEdits(random), { path, markers: { style: random.pick(['merge', 'diff3'] as const) } });
      expect(/^\uFEFF?<{7} /m.test(text), label).toBe(conflicts.length > 0);
      if (conflicts.length > 0) conflicted++;
      for (const side of SIDES) expect(() => read(takeHalves(text, side)), label).not.toThrow();
    });
    expect(conflicted).toBeGreaterThan(0);
  });
}
