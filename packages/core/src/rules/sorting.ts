export type Comparator = (a: string, b: string) => number;

export const byCodeUnit: Comparator = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

const ignoringCase: Comparator = (a, b) => byCodeUnit(a.toLowerCase(), b.toLowerCase());

/** ASCII in English collation order. Starting `Intl` would cost a quarter of a small merge. */
const ENGLISH = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz';

const rankAt = (text: string, at: number): number => (at < text.length ? ENGLISH.indexOf(text[at]!) + 1 || 100 + text.charCodeAt(at) : 0);

export const likeNpm: Comparator = (a, b) => {
  const [left, right] = [a.toLowerCase(), b.toLowerCase()];
  let at = 0;
  while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  return rankAt(left, at) - rankAt(right, at);
};

const byNumber: Comparator = (a, b) => Number(a) - Number(b);

/** The first of the usual orders in which every list is sorted. */
export function sharedSorting(...lists: (readonly string[])[]): Comparator | undefined {
  return [byNumber, likeNpm, byCodeUnit, ignoringCase].find((compare) =>
    lists.every((list) => list.every((item, index) => index === 0 || compare(list[index - 1]!, item) <= 0)),
  );
}
