import { compareSemver, type VersionScheme } from '@drivers/core/internal';
import { compareGradle } from './gradle-order.js';

/** Words that say how far along a release is. Any other word, such as `jre`, names a variant of it. */
const STAGE =
  /^(?:[a-wyz]|alpha|beta|build|canary|cr|dev|ea|eap|final|ga|milestone|nightly|patch|pre|preview|rc|release|rev|snap|snapshot|sp|sr|stable)$/i;
const COMMIT_HASH = /(?:^|[.+-]g?)(?=\d*[a-f])[\da-f]{7,40}(?=$|[.+-])/;

/** A version alone or in `group:name:version:classifier@type`. It may be open (`1.+`) or strict (`1.0!!`). */
const NOTATION = /^((?:[^:]+:[^:]+:)?v?)(\d[\w.+-]*?)(\.?\+|!!)?([:@].*)?$/;

function flavour(text: string): string | undefined {
  const [, before, version, operator = '', after = ''] = NOTATION.exec(text) ?? [];
  if (version === undefined || (after !== '' && !before!.includes(':'))) return undefined;
  const hash = COMMIT_HASH.exec(version)?.[0] ?? '';
  const variants = [...version.replace(hash, '').matchAll(/([a-z]+)(?:[.-]?\d+(?:\.\d+)*)?/gi)].filter(([, word]) => !STAGE.test(word!));
  // `1.+` is wider than `1.2.+`, not lower.
  const depth = operator.endsWith('+') ? version.split('.').length : '';
  return [before, hash, ...variants.map(([variant]) => variant), depth, operator, after].join(' ');
}

function schemeOf(compare: (a: string, b: string) => number): VersionScheme {
  const versionIn = (text: string): string => NOTATION.exec(text)![2]!;
  return { flavour, compare: (a, b) => compare(versionIn(a), versionIn(b)) };
}

export const gradleVersions: VersionScheme = schemeOf(compareGradle);

/** For `dependencies.conf`: SemVer when both are SemVer, otherwise Gradle's order. */
export const confVersions: VersionScheme = schemeOf((a, b) => compareSemver(a, b) ?? compareGradle(a, b));
