import { mapThree, SIDES, type Side, type Three } from '../three.js';
import type { Slot } from './merged.js';
import type { Entry } from './nodes.js';

/**
 * A heading or blank line belongs to the entry below it. When each side gives it a different entry, by
 * adding or removing one at the top of its group, it would come out twice. This drops the second.
 */
export function dropRepeatedHeadings(slots: Map<string, Slot>, ids: readonly string[], versions: Three<ReadonlyMap<string, Entry>>): void {
  const count = (entries: Iterable<Entry>, lead: string): number => [...entries].filter((entry) => entry.lead === lead).length;
  const settled = (): Entry[] => [...slots.values()].flatMap((slot) => (slot.kind === 'settled' ? [slot.entry] : []));
  let previous: { lead: string; movedBy: Side | undefined } | undefined;
  for (const id of ids) {
    const slot = slots.get(id)!;
    if (slot.kind !== 'settled' || slot.entry.lead === '') continue;
    const { lead } = slot.entry;
    const movedBy = versions.base.get(id)?.lead === lead ? undefined : SIDES.find((side) => versions[side].get(id)?.lead === lead);
    if (movedBy && previous?.movedBy && previous.movedBy !== movedBy && previous.lead === lead) {
      const { base, ours, theirs } = mapThree(versions, (entries) => count(entries.values(), lead));
      if (count(settled(), lead) > ours + theirs - base) slots.set(id, { ...slot, entry: { ...slot.entry, lead: '' } });
    }
    previous = { lead, movedBy };
  }
}
