import type { Side } from '@drivers/core';
import { conflict, otherSide, SIDES } from '@drivers/core/internal';
import { satisfies } from '@drivers/npm';
import { valueOf } from '../../yaml/lines.js';
import { printBlock } from '../../yaml/print.js';
import { blockOf, type Block } from '../../yaml/sheet.js';
import { asMapping, sameValue, type Mapping, type Value } from '../../yaml/value.js';
import { readPackage, type Package } from '../entries.js';
import { idOf } from '../keys.js';
import { inFieldOrder } from '../order.js';
import type { Overrides } from './overrides.js';
import { findPackage, mergeValues, type Pending, type Session } from './session.js';

/** What version 6 keeps in a package's entry, although it belongs to the snapshot. */
export const SNAPSHOT_FIELDS: readonly string[] = [
  'id',
  'dependencies',
  'optionalDependencies',
  'transitivePeerDependencies',
  'dev',
  'optional',
  'patched',
];

export function detailsOf(block: Block): Mapping {
  return new Map([...asMapping(valueOf(block))].filter(([field]) => !SNAPSHOT_FIELDS.includes(field)));
}

const SNAPSHOT_LINES = new RegExp(`^ {2}\\S.*\\n|^ {4}(?:${SNAPSHOT_FIELDS.join('|')}):.*\\n(?: {6}.*\\n)*`, 'gm');

/** Whether two blocks say the same about their package. */
export function sameDetails(a: Block, b: Block): boolean {
  return (
    a.text === b.text || a.text.replace(SNAPSHOT_LINES, '') === b.text.replace(SNAPSHOT_LINES, '') || sameValue(detailsOf(a), detailsOf(b))
  );
}

/** Merges what the sides say about each package, apart from where it stands in the graph. */
export class Packages {
  constructor(
    private readonly session: Session,
    private readonly overrides: Overrides,
  ) {}

  /** `undefined` if neither side has an entry for it. */
  merge(id: string, pending: Pending[]): Package | undefined {
    const { locks, report } = this.session;
    const [ours, theirs] = [locks.ours.package(id), locks.theirs.package(id)];
    const pkg = ours ?? theirs;
    if (!pkg) return undefined;
    const agreed = !ours || !theirs || sameDetails(ours.block, theirs.block);
    if (agreed && !(this.overrides.changed && pkg.peers.size > 0)) return pkg;

    const base = locks.base.major === locks.ours.major ? locks.base.package(id) : undefined;
    const details = {
      base: base && detailsOf(base.block),
      ours: ours && this.overridden('ours', ours, pending),
      theirs: theirs && this.overridden('theirs', theirs, pending),
    };
    const value =
      !details.ours || !details.theirs
        ? (details.ours ?? details.theirs)!
        : mergeValues(details, ['packages', id], (values, entry) => {
            // The registry's notice may change at any time, and installs the same either way.
            if (entry[2] === 'deprecated') return SIDES.flatMap((side) => values[side] ?? []).sort()[0];
            pending.push({ entry, ruling: conflict('the sides record it differently, for the same package') });
            return values[report.lean];
          })!;
    const side = SIDES.find((own) => locks[own].package(id) && sameValue(value, detailsOf(locks[own].package(id)!.block)));
    if (side) return locks[side].package(id);
    const ordered = inFieldOrder(asMapping(value));
    return readPackage(id, blockOf(id, printBlock(id, ordered, 2), ordered));
  }

  /** An override also takes the place of a peer's range. */
  private overridden(side: Side, pkg: Package, pending: Pending[]): Mapping {
    const { locks } = this.session;
    const details = new Map(detailsOf(pkg.block));
    // The other side's entry, if there is one, already shows what its overrides do.
    if (locks[side].major === 6 || (locks[otherSide(side)].has(pkg.id) && locks.base.has(pkg.id))) return details;
    for (const [name, { range }] of pkg.peers) {
      const edge = locks[side]
        .instancesOf(pkg.id)
        .flatMap(({ edges }) => edges)
        .find((candidate) => candidate.name === name);
      const effect = this.overrides.effectOn(side, pkg, name, edge && findPackage(this.session, idOf(edge.key)));
      const ranges = new Map<string, Value>(asMapping(details.get('peerDependencies')));
      if (effect.kind === 'forced' && satisfies('0.0.0', effect.value) !== undefined)
        details.set('peerDependencies', ranges.set(name, effect.value));
      else if (effect.kind !== 'none') {
        const reason = `${otherSide(side)} changed the override of this peer, which ${side} resolved with the range ${range}`;
        pending.push({ entry: ['packages', pkg.id, name], ruling: conflict(reason) });
      }
    }
    return details;
  }
}
