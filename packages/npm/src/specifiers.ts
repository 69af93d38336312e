import type { MergeOptions, Three } from '@drivers/core';
import {
  choice,
  compareSemver,
  onlyRaised,
  otherSide,
  ruleOnVersion,
  SIDES,
  type Ruling,
  type VersionScheme,
} from '@drivers/core/internal';

/** A source or alias, an operator, and one version that may be partial. Compound ranges have no one version to compare. */
const SPECIFIER =
  /^(?<source>(?:(?:npm:|jsr:|workspace:)?(?:@[^@/]+\/)?[^@/:\s]+@)|workspace:|jsr:)?(?<operator>[~^]|[<>]=?|=)?\s*v?(?<numbers>\d+(?:\.\d+){0,2})(?<wildcards>(?:\.[x*]){0,2})(?<prerelease>-[\w.-]+)?(?:\+[\w.-]+)?$/;

function read(text: string): { flavour: string; version: string } | undefined {
  const { source = '', operator = '', numbers, wildcards, prerelease = '' } = SPECIFIER.exec(text.trim())?.groups ?? {};
  if (numbers === undefined || (prerelease && wildcards)) return undefined;
  const parts = numbers.split('.');
  const version = [...parts, '0', '0'].slice(0, 3).join('.') + prerelease;
  // With no operator, `1.2` is a range and `1.2.0` a pin.
  const kind = operator.replace(/^=$/, '') || `${parts.length}`;
  return compareSemver(version, version) === undefined ? undefined : { flavour: source + kind, version };
}

/** What `package.json` holds where it names a version: `^1.2.0`, `npm:other@~2`, `pnpm@10.1.0`. */
export const specifiers: VersionScheme = {
  flavour: (text) => read(text)?.flavour,
  compare: (a, b) => compareSemver(read(a)!.version, read(b)!.version)!,
};

/** The rules for a dependency whose specifier the sides changed differently; `undefined` where it is absent. */
export function ruleOnSpecifier(versions: Three<string | undefined>, options: MergeOptions): Ruling {
  const { base } = versions;
  const isLocal = (text: string | undefined): boolean => text?.startsWith('workspace:') ?? false;
  const linker = SIDES.find((side) => isLocal(versions[side]));
  if (linker && base !== undefined && !isLocal(base) && options.versions !== 'conflict') {
    const raised = versions[otherSide(linker)];
    if (raised !== undefined && onlyRaised(specifiers, base, raised)) {
      return choice(linker, `kept ${versions[linker]}, since ${otherSide(linker)} only raised it to ${raised}`);
    }
  }
  return ruleOnVersion(specifiers, versions, 'dependency', options);
}
