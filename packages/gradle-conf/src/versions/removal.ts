import type { MergeOptions, Three } from '@drivers/core';
import { conflict, otherSide, ruleOnVersion, type Ruling, type VersionScheme } from '@drivers/core/internal';

/** The values of a file's versions, by name. */
export type VersionTable = ReadonlyMap<string, string | undefined>;

/** Only a raise to a dependency that is gone may be dropped. One that goes on under the name `successor` would lose it. */
export function unlessRenamed(ruling: Ruling, successor: () => string | undefined): Ruling {
  const name = ruling.kind === 'choice' ? successor() : undefined;
  if (name === undefined || ruling.kind !== 'choice') return ruling;
  return conflict(`${otherSide(ruling.side)} raised it, ${ruling.side} seems to have replaced it with ${name}`);
}

/** The version rules for a version that has a name, by which the build refers to it. */
export function ruleOnNamedVersion(
  scheme: VersionScheme,
  versions: Three<string | undefined>,
  tables: () => Three<VersionTable>,
  options: MergeOptions,
): Ruling {
  const ruling = ruleOnVersion(scheme, versions, 'dependency', options);
  if (ruling.kind !== 'choice' || versions[ruling.side] !== undefined) return ruling;
  return unlessRenamed(ruling, () => {
    const { base, [ruling.side]: remover } = tables();
    return [...remover].find(([name, value]) => value === versions.base && !base.has(name))?.[0];
  });
}
