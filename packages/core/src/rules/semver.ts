import parse from 'semver/functions/parse.js';

/** Orders two versions by SemVer; `undefined` unless both are SemVer. */
export function compareSemver(a: string, b: string): number | undefined {
  const [left, right] = [parse(a), parse(b)];
  return left && right ? left.compare(right) : undefined;
}
