import type { MergeOptions } from '../format.js';
import { otherSide, SIDES, type Side, type Sides, type Three } from '../three.js';
import { choice, conflict, type Ruling } from './ruling.js';

/** How one ecosystem spells and orders its versions. */
export interface VersionScheme {
  /** All that is not the version proper: operator, alias, source, `-jre`. `undefined` if the text holds no version. */
  flavour(text: string): string | undefined;
  /** Orders two texts that have a flavour, the same or not. */
  compare(a: string, b: string): number;
}

/** Whether going from `from` to `to` changes nothing but the version, upwards. */
export function onlyRaised(scheme: VersionScheme, from: string, to: string): boolean {
  const flavour = scheme.flavour(from);
  return flavour !== undefined && flavour === scheme.flavour(to) && scheme.compare(from, to) < 0;
}

function ruleOnTwoVersions(scheme: VersionScheme, versions: Sides<string>, options: MergeOptions): Ruling {
  const { base, ours, theirs } = versions;
  const both = `ours has ${ours}, theirs has ${theirs}`;
  const flavour = scheme.flavour(ours);
  if (flavour === undefined || flavour !== scheme.flavour(theirs)) return conflict(`${both}, and they differ in more than the version`);
  const order = scheme.compare(ours, theirs);
  if (order === 0) return conflict(`${both}, and neither is higher`);

  const higher: Side = order > 0 ? 'ours' : 'theirs';
  const lower = otherSide(higher);
  if (base !== undefined && options.versions !== 'highest') {
    if (scheme.flavour(base) === undefined) return conflict(`${both}, in place of ${base}`);
    if (scheme.compare(versions[lower], base) < 0) {
      const verb = scheme.compare(versions[higher], base) < 0 ? 'lowered' : 'raised';
      return conflict(`${lower} lowered it to ${versions[lower]}, ${higher} ${verb} it to ${versions[higher]}`);
    }
  }
  return choice(higher, `kept ${versions[higher]}, the higher of ${versions[lower]} and ${versions[higher]}`);
}

/**
 * The version rules, for a field that the sides changed differently; `undefined` stands for a field that is absent.
 * Only a `dependency` yields to a removal. The caller checks that nothing still refers to it.
 */
export function ruleOnVersion(
  scheme: VersionScheme,
  versions: Three<string | undefined>,
  field: 'dependency' | 'other',
  options: MergeOptions,
): Ruling {
  const { base, ours, theirs } = versions;
  const remover = SIDES.find((side) => versions[side] === undefined);
  if (!remover) {
    if (options.versions === 'conflict') return conflict(`ours has ${ours}, theirs has ${theirs}, and merge-versions is conflict`);
    return ruleOnTwoVersions(scheme, { base, ours: ours!, theirs: theirs! }, options);
  }
  const changer = otherSide(remover);
  const changed = versions[changer]!;
  if (field === 'dependency' && options.versions !== 'conflict' && base !== undefined && onlyRaised(scheme, base, changed)) {
    return choice(remover, `removed, since ${remover} removed it and ${changer} only raised it to ${changed}`);
  }
  return conflict(`${remover} removed it, ${changer} changed it to ${changed}`);
}
