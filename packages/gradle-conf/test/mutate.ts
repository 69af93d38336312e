import { seeded } from '@drivers/testing';

/** Slips of the keyboard in `samples`: a piece put in, taken out or put in the place of another. */
export function mutations(samples: readonly string[], pieces: readonly string[], count: number): string[] {
  return Array.from({ length: count }, (_, seed) => {
    const random = seeded(seed + 1);
    let text = random.pick(samples);
    for (let left = 1 + random.below(2); left > 0; left--) {
      const at = random.below(text.length);
      text = text.slice(0, at) + random.pick(['', ...pieces]) + text.slice(at + random.below(3));
    }
    return text.endsWith('\n') ? text : `${text}\n`;
  });
}
