import { sideToTake, type EntryPath, type MergeOptions, type Side, type Three } from '@drivers/core';
import { choice, compareSemver, mapThree, otherSide, type Ruling } from '@drivers/core/internal';
import { ruleOnLockedVersion, satisfies, sidesWithSpecifier, unalias } from '@drivers/npm';
import { splitName } from '../keys.js';
import { underOptions, type Report } from './session.js';

type Texts = Three<string | undefined>;

/** The versions in three package ids. Ids of different packages have no order, and stay whole. */
export function versionsOf(ids: Texts): Texts {
  const { name } = splitName(ids.ours ?? ids.theirs ?? '');
  return mapThree(ids, (id) => (id?.startsWith(`${name}@`) ? id.slice(name.length + 1) : id));
}

/** Where a direct dependency or a catalog entry is declared. */
export interface Declaration {
  readonly name: string;
  /** In the lockfile. */
  readonly entry: EntryPath;
  /** In the file that declares it. */
  readonly declaredAt: EntryPath;
  options(): MergeOptions;
}

function ruleOnLocked(versions: Texts, declaredAt: EntryPath, options: MergeOptions): Ruling {
  // Where both sides left a link or a URL, there is no version to have lowered.
  const comparable = versions.ours === undefined || versions.theirs === undefined || /^\d/.test(versions.base ?? '');
  return underOptions(options, declaredAt, ruleOnLockedVersion(comparable ? versions : { ...versions, base: undefined }, options));
}

/** Nobody chooses a transitive version, and pnpm lowers one only to share a copy, so an upgrade wins even over that. */
export function ruleOnTransitive(versions: Texts, options: MergeOptions): Ruling {
  return ruleOnLocked(versions, [], { ...options, versions: options.versions ?? 'highest' });
}

/** The side whose locked version goes with the specifier that `won`. */
export function sideOfLockedVersion(report: Report, declaration: Declaration, specifiers: Texts, versions: Texts, won: string): Side {
  const [holder = 'ours', second] = sidesWithSpecifier(specifiers, won);
  const trivial = sideToTake(versions);
  if (second) return trivial ?? report.settle(declaration.entry, ruleOnLocked(versions, declaration.declaredAt, declaration.options()));

  // An update within the old range survives the other side's new specifier, if it suits that too.
  const other = otherSide(holder);
  const [base, held, updated] = [versions.base, versions[holder], versions[other]];
  if (base === undefined || held === undefined || updated === undefined || updated === base || updated === held) return holder;
  if (specifiers[other] !== specifiers.base || !satisfies(updated, unalias(declaration.name, won).range)) return holder;
  if (held === base) return other;
  const bothRaised = (compareSemver(base, held) ?? 0) < 0 && (compareSemver(held, updated) ?? 0) < 0;
  return bothRaised ? report.settle(declaration.entry, choice(other, `kept ${updated}, the higher of ${held} and ${updated}`)) : holder;
}
