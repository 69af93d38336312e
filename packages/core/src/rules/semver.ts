import { loadSemVer } from './load-semver.cjs';

const RELEASE = /^(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})$/;

/** Orders two versions by SemVer; `undefined` unless both are SemVer. */
export function compareSemver(a: string, b: string): number | undefined {
  const [left, right] = [RELEASE.exec(a), RELEASE.exec(b)];
  if (left && right) return Math.sign(+left[1]! - +right[1]! || +left[2]! - +right[2]! || +left[3]! - +right[3]!);
  const SemVer = loadSemVer();
  try {
    return new SemVer(a).compare(b);
  } catch {
    return undefined;
  }
}
