export type Comparator = (a: string, b: string) => number;

export const byCodeUnit: Comparator = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

const ignoringCase: Comparator = (a, b) => byCodeUnit(a.toLowerCase(), b.toLowerCase());

/** ASCII in English collation order. Starting `Intl` would cost a quarter of a small merge. */
const ENGLISH = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz';

export const likeNpm: Comparator = (a, b) => {
  const [left, right] = [a.toLowerCase(), b.toLowerCase()];
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  const rank = (text: string): number => (at < text.length ? ENGLISH.indexOf(text[at]!) + 1 || 100 + text.charCodeAt(at) : 0);
  return rank(left) - rank(right);
};

const byNumber: Comparator = (a, b) => Number(a) - Number(b);

/** The first of the usual orders in which every list is sorted. */
export function sharedSorting(...lists: (readonly string[])[]): Comparator | undefined {
  return [byNumber, likeNpm, byCodeUnit, ignoringCase].find((compare) =>
    lists.every((list) => list.every((item, index) => index === 0 || compare(list[index - 1]!, item) <= 0)),
  );
}
