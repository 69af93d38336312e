import type { Side, Three } from '@drivers/core';
import { compareSemver, mapThree, matchesWildcard, otherSide, SIDES, type Version } from '@drivers/core/internal';
import { satisfies, unalias } from '@drivers/npm';
import { asTextMap, asTexts, type Mapping } from '../../yaml/value.js';
import type { Package } from '../entries.js';
import { idOf, splitName } from '../keys.js';
import type { Session } from './session.js';

export interface Override {
  readonly selector: string;
  readonly value: string;
  readonly name: string;
  readonly range: string | undefined;
  readonly parent: { readonly name: string; readonly rest: string | undefined } | undefined;
}

/** What an edge becomes under the merged overrides, when its side had others. */
export type Effect =
  | { readonly kind: 'none' }
  | { readonly kind: 'forced'; readonly value: string }
  /** An override that is gone may have chosen the version, and the package's own range is not recorded. */
  | { readonly kind: 'lifted'; readonly selector: string };

export const NO_EFFECT: Effect = { kind: 'none' };

export function readOverrides(header: Mapping): Override[] {
  return [...asTextMap(header.get('overrides'))].map(([selector, value]) => {
    // After a space, a bar or an `@`, the sign belongs to a range.
    const sign = selector.search(/[^ |@]>/) + 1;
    const { name, rest } = splitName(sign > 0 ? selector.slice(sign + 1) : selector);
    return { selector, value, name, range: rest, parent: sign > 0 ? splitName(selector.slice(0, sign)) : undefined };
  });
}

/** `undefined` where the specifier is a tag, a path or a URL. */
export function accepts(specifier: string, listedAs: string, pkg: Package | undefined): boolean | undefined {
  const { name, range } = unalias(listedAs, specifier);
  const inRange = satisfies(pkg?.version ?? '0.0.0', range);
  return inRange === undefined ? undefined : inRange && pkg?.name === name;
}

const isSame = (a: Override) => (b: Override) => a.selector === b.selector && a.value === b.value;
const specificity = ({ parent, range }: Override): number => (parent ? 2 : 0) + (range ? 1 : 0);

/** Applies one side's changes of `overrides` and `ignoredOptionalDependencies` to what the other side resolved without them. */
export class Overrides {
  private readonly merged: readonly Override[];
  private readonly own: Three<readonly Override[]>;
  private readonly names: Three<ReadonlySet<string>>;
  private readonly newlyIgnored: Three<readonly string[]>;
  /** Whether a side had anything else than the merge has. */
  readonly changed: boolean;

  constructor(
    private readonly session: Session,
    header: Mapping,
  ) {
    const ignoredBy = (own: Mapping): string[] => asTexts(own.get('ignoredOptionalDependencies'));
    const onlyIn = (a: readonly Override[], b: readonly Override[]): Override[] => a.filter((override) => !b.some(isSame(override)));
    this.merged = readOverrides(header);
    this.own = mapThree(session.locks, (lock) => readOverrides(lock.header));
    this.names = mapThree(this.own, (own) => new Set([...onlyIn(own, this.merged), ...onlyIn(this.merged, own)].map(({ name }) => name)));
    this.newlyIgnored = mapThree(session.locks, (lock) => ignoredBy(header).filter((name) => !ignoredBy(lock.header).includes(name)));
    this.changed = SIDES.some((side) => this.names[side].size + this.newlyIgnored[side].length > 0);

    for (const side of SIDES) {
      const removals = onlyIn(this.own[side], this.merged).filter(({ value }) => value === '-');
      const ignored = ignoredBy(session.locks[side].header).filter((name) => !ignoredBy(header).includes(name));
      for (const name of [...removals.map((override) => override.name), ...ignored]) this.requireNoNewPackages(side, name);
    }
  }

  /** A dependency that was left out leaves no trace, so any package that only `side` has may lack it. */
  private requireNoNewPackages(side: Side, name: string): void {
    const { locks, report } = this.session;
    if (locks[side].snapshots().every(({ id }) => locks.base.has(id) || locks[otherSide(side)].has(id))) return;
    report.impasse([], `${otherSide(side)} no longer leaves out ${name}, and the packages that ${side} added may need it`);
  }

  /** Whether the sides may have resolved a dependency of this name under other rules than the merge has. */
  concern(name: string): boolean {
    return SIDES.some((side) => this.names[side].has(name) || this.ignores(side, name));
  }

  ignores(side: Side, name: string): boolean {
    return this.newlyIgnored[side].some((pattern) => matchesWildcard(pattern, name));
  }

  /** `parent` is absent for an importer, whose name is not recorded. `target` is absent for a link. */
  effectOn(version: Version, parent: Package | undefined, name: string, target: Package | undefined): Effect {
    if (!this.names[version].has(name)) return NO_EFFECT;
    const fitsParent = (override: Override): boolean =>
      !override.parent ||
      (override.parent.name === parent?.name && satisfies(parent.version, override.parent.rest ?? '*', 'always') !== false);
    const concerning = (overrides: readonly Override[]): Override[] =>
      overrides.filter((override) => override.name === name && fitsParent(override)).sort((a, b) => specificity(b) - specificity(a));
    const selects = ({ range }: Override): boolean => !range || satisfies(target?.version ?? '', range, 'always') === true;

    const [own, merged] = [concerning(this.own[version]), concerning(this.merged)];
    const before = own.find((override) => selects(override) || accepts(override.value, name, target) !== false);
    const after = merged.find((override) => selects(override) || override.selector === before?.selector);
    if (!after) return before ? { kind: 'lifted', selector: before.selector } : NO_EFFECT;
    if (before?.value === after.value) return NO_EFFECT;
    // Whether the selector's range met the range that the package asks for cannot be seen from the result.
    if (!selects(after) && !accepts(after.value, name, target)) return { kind: 'lifted', selector: after.selector };
    return { kind: 'forced', value: after.value };
  }

  /** The id of what the side that wrote the override locked for it. */
  lockedFor(name: string, value: string): string | undefined {
    const informed = SIDES.filter((side) => this.own[side].some((override) => override.name === name && override.value === value));
    const locks = informed.map((side) => this.session.locks[side]);
    if (accepts(value, name, undefined) === undefined) {
      const dependents = locks.flatMap((lock) => lock.snapshots().map(({ edges }) => edges));
      const direct = locks.flatMap(({ importers }) => [...importers.values()].map(({ dependencies }) => [...dependencies.values()]));
      const ids = new Set(
        [...dependents, ...direct].flatMap((edges) => edges.filter((edge) => edge.name === name).map(({ key }) => idOf(key))),
      );
      return ids.size === 1 ? [...ids][0] : undefined;
    }
    const { name: realName } = unalias(name, value);
    const fitting = locks.flatMap((lock) => lock.packages().filter((pkg) => pkg.name === realName && accepts(value, name, pkg)));
    return fitting.sort((a, b) => compareSemver(b.version, a.version) ?? 0)[0]?.id;
  }
}
