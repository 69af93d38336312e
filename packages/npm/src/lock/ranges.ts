import { loadSemver } from './load-semver.cjs';

const LOOSE = { loose: true };

/** Remembers what `read` makes of each text; `undefined` where it throws. A lockfile repeats few texts many times. */
function remembering<T>(read: (text: string) => T): (text: string) => T | undefined {
  const known = new Map<string, T | undefined>();
  return (text) => {
    if (!known.has(text)) {
      try {
        known.set(text, read(text));
      } catch {
        known.set(text, undefined);
      }
    }
    return known.get(text);
  };
}

const rangeOf = remembering((text) => new (loadSemver().Range)(text, LOOSE));
const versionOf = remembering((text) => new (loadSemver().SemVer)(text, LOOSE));

const RELEASE = /^(\d{1,9})\.(\d{1,9})\.(\d{1,9})$/;
const PLAIN_RANGE = /^ *([~^]|>= ?)?(\d{1,9})(?:\.(\d{1,9})(?:\.(\d{1,9}))?)?(?:\.x)? *$/;

/** Answers for the commonest pairs, such as 1.4.0 and `^1.2`, at a fraction of what it costs `semver` to read them. */
function plainlySatisfies(version: string, range: string): boolean | undefined {
  const has = RELEASE.exec(version);
  const wants = PLAIN_RANGE.exec(range);
  if (!has || !wants || (wants[4] && range.includes('x'))) return undefined;
  const given = wants[4] ? 3 : wants[3] ? 2 : 1;
  let same = 0;
  while (same < given && Number(has[same + 1]) === Number(wants[same + 2])) same++;
  if (same === given) return true;
  const operator = wants[1];
  // A caret holds all up to the first number that is not 0.
  const held = operator === '^' ? (Number(wants[2]) ? 1 : Number(wants[3]) ? 2 : 3) : operator === '~' ? 2 : operator ? 0 : 3;
  return same >= held && Number(has[same + 1]) > Number(wants[same + 2]);
}

const plainAnswersFor = remembering((range) => remembering((version) => plainlySatisfies(version, range)));

/** Whether `version` is in `range`; `undefined` when either is something else, such as a tag, a path or a URL. */
export function satisfies(version: string, range: string, prereleases: 'if named' | 'always' = 'if named'): boolean | undefined {
  const plain = plainAnswersFor(range)!(version);
  if (plain !== undefined) return plain;
  if (range.includes('||') && range.split('||').some((part) => plainlySatisfies(version, part))) return true;
  const [parsedRange, parsedVersion] = [rangeOf(range), versionOf(version)];
  if (!parsedRange || !parsedVersion) return undefined;
  // By its text, since the bundled `Range` knows another copy of `SemVer`.
  if (parsedRange.test(parsedVersion.version)) return true;
  if (prereleases === 'if named' || parsedVersion.prerelease.length === 0) return false;
  return new (loadSemver().Range)(range, { ...LOOSE, includePrerelease: true }).test(version);
}

/** Takes `npm:name@range` apart. Any other specifier is the range of the package that it is listed under. */
export function unalias(listedAs: string, specifier: string): { name: string; range: string } {
  if (!specifier.startsWith('npm:')) return { name: listedAs, range: specifier };
  const at = specifier.indexOf('@', 'npm:@'.length);
  return at === -1 ? { name: specifier.slice(4), range: '*' } : { name: specifier.slice(4, at), range: specifier.slice(at + 1) };
}
