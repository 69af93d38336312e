import { compareGradle } from './gradle-order.js';

const RANGE = /^([[\](])([^,]*),([^,]*)([[\])])$/;

/** Whether Gradle's `selector`, which is a range, a prefix with `+` or one version, takes in `version`. */
export function admits(selector: string, version: string): boolean {
  if (selector.endsWith('+')) return version.startsWith(selector.slice(0, -1));
  const [, opening, low, high, closing] = RANGE.exec(selector.replace(/\s/g, '')) ?? [];
  if (opening === undefined) return selector === version || selector === `[${version}]`;
  const aboveLow = !low || compareGradle(version, low) >= (opening === '[' ? 0 : 1);
  const belowHigh = !high || compareGradle(high, version) >= (closing === ']' ? 0 : 1);
  return aboveLow && belowHigh;
}
