import { byCodeUnit } from '@drivers/core/internal';

/** From low to high. The empty word holds the place of all that are not listed. */
const RANKED_WORDS = ['dev', '', 'rc', 'snapshot', 'final', 'ga', 'release', 'sp'];

const isNumber = (part: string): boolean => /^\d/.test(part);
const partsOf = (version: string): string[] => version.match(/\d+|[^\d._+-]+/g) ?? [];

function rankOf(word: string): number {
  const rank = RANKED_WORDS.indexOf(word.toLowerCase());
  return rank === -1 ? RANKED_WORDS.indexOf('') : rank;
}

function compareParts(a: string, b: string): number {
  if (isNumber(a) !== isNumber(b)) return isNumber(a) ? 1 : -1;
  if (isNumber(a)) return Math.sign(Number(BigInt(a) - BigInt(b)));
  return rankOf(a) - rankOf(b) || (RANKED_WORDS.includes(a.toLowerCase()) ? 0 : byCodeUnit(a, b));
}

/** Orders two versions as Gradle does when it resolves a conflict between them. */
export function compareGradle(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const [ours, theirs] = [left[at], right[at]];
    if (theirs === undefined) return isNumber(ours!) ? 1 : -1;
    if (ours === undefined) return isNumber(theirs) ? -1 : 1;
    const order = compareParts(ours, theirs);
    if (order !== 0) return order;
  }
  return 0;
}
