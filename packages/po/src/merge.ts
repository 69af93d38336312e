import type { MergeContext, Sides } from '@drivers/core';
import { changedOrOurs, mapThree } from '@drivers/core/internal';
import { ensureWritable, reasonNotToConvert } from './conversion.js';
import { mergeLines } from './lines.js';
import { mergeEntries } from './merge-entries.js';
import { mergeHeaders } from './merge-header.js';
import { orderEntries } from './order.js';
import type { Catalog } from './parse.js';
import type { MergedCatalog } from './serialise.js';

export function merge(catalogs: Sides<Catalog>, context: MergeContext): MergedCatalog {
  const { base, ours, theirs } = catalogs;
  const obstacle = reasonNotToConvert(catalogs);
  if (obstacle) {
    // A conflict with no place of its own makes core mark every difference between the sides.
    context.conflict({ entry: ['header', 'Content-Type'], message: obstacle });
    return { entries: [], tail: ours.text };
  }

  const { header, setting } = mergeHeaders(catalogs, context);
  const outcomes = mergeEntries(catalogs, header, setting);
  const lead = changedOrOurs(mapThree(catalogs, (catalog) => catalog?.lead ?? ''));
  const tail = mergeLines(mapThree(catalogs, (catalog) => catalog?.tail ?? ''));
  ensureWritable(catalogs, outcomes, tail, context);

  const gapBefore = (key: string): string =>
    changedOrOurs({ base: base?.byKey.get(key)?.gap, ours: ours.byKey.get(key)?.gap, theirs: theirs.byKey.get(key)?.gap }) ??
    (ours.entries[1] ?? theirs.entries[1])?.gap ??
    '\n';
  const entries = orderEntries(catalogs, outcomes).map((key, index) => ({ gap: index === 0 ? lead : gapBefore(key), text: outcomes.get(key)!.text }));
  return { entries, tail };
}
