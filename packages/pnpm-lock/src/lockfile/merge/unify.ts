import { groupBy, SIDES } from '@drivers/core/internal';
import type { Target } from './graph.js';
import type { Naming } from './naming.js';
import type { Instance } from './resolve.js';
import type { Session } from './session.js';

function resolvedPeers({ external }: Instance): string[] {
  return [...(external ?? [])].flatMap(([name, provider]) => (provider === undefined ? [] : name));
}

/** Returns the function that gives the one instance which is written for a target. */
export function unify({ locks }: Session, instances: readonly Instance[], naming: Naming): (target: Target) => Target {
  const replaced = new Map<Target, Instance>();
  const final = (target: Target): Target => (replaced.has(target) ? final(replaced.get(target)!) : target);
  const keyOf = (target: Target): string => naming.keyOf(final(target));

  const groups = [...groupBy(instances, ({ pkg }) => pkg).values()].filter((group) => group.length > 1);
  const distinct = groups.map((group) =>
    [...groupBy(group, (instance) => naming.keyOf(instance))].map(([key, namesakes]) => {
      // The one that the sides had under this key knows best what is in it.
      const standing = ({ placed }: Instance): number => SIDES.filter((side) => placed[side]?.key === key).length;
      const [kept, ...others] = namesakes.sort((a, b) => standing(b) - standing(a));
      for (const other of others) replaced.set(other, kept!);
      return kept!;
    }),
  );

  /** As with pnpm's `dedupePeerDependents`, an instance gives way to one that has all it has. Two that a side kept apart stay apart. */
  const covers = (large: Instance, small: Instance): boolean => {
    if (SIDES.some((side) => [large, small].every(({ placed }) => placed[side]) && large.placed[side] !== small.placed[side])) return false;
    if (SIDES.some((side) => [large, small].every((instance) => locks[side].snapshotBlocks.has(naming.keyOf(instance))))) return false;
    const children = new Set(large.arcs.map(({ target }) => keyOf(target)));
    return small.arcs.every(({ target }) => children.has(keyOf(target))) && resolvedPeers(small).every((name) => large.external?.get(name));
  };
  const size = (instance: Instance): number => instance.arcs.length + resolvedPeers(instance).length;
  const rivals = distinct
    .filter((group) => group.length > 1)
    .map((group) => group.sort((a, b) => size(b) - size(a) || (keyOf(a) < keyOf(b) ? -1 : 1)));
  for (let before = -1; before !== replaced.size;) {
    before = replaced.size;
    for (const group of rivals) {
      group.forEach((small, index) => {
        const large = replaced.has(small) ? undefined : group.slice(0, index).find((other) => !replaced.has(other) && covers(other, small));
        if (large) replaced.set(small, large);
      });
    }
  }
  return final;
}
