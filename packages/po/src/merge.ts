import type { MergeContext, Sides } from '@drivers/core';
import { changedOrOurs, mapThree } from '@drivers/core/internal';
import { condense } from './condense.js';
import { ensureWritable, reasonNotToConvert } from './conversion.js';
import { mergeLines } from './lines.js';
import { mergeEntries } from './merge-entries.js';
import { mergeHeaders } from './merge-header.js';
import { orderEntries } from './order.js';
import { entryIn, type Catalog } from './parse.js';
import type { MergedCatalog } from './serialise.js';

export function merge(catalogs: Sides<Catalog>, context: MergeContext): MergedCatalog {
  const { ours, theirs } = catalogs;
  const obstacle = reasonNotToConvert(catalogs);
  if (obstacle) {
    // A conflict with no place of its own makes core mark every difference between the sides.
    context.conflict({ entry: ['header', 'Content-Type'], message: obstacle });
    return { entries: [], tail: ours.text };
  }

  const { header, setting } = mergeHeaders(catalogs, context);
  const versions = condense(catalogs, setting);
  const outcomes = mergeEntries(versions, header, setting);
  const tail = mergeLines(mapThree(catalogs, (catalog) => catalog?.tail ?? ''));
  ensureWritable(catalogs, outcomes, tail, context);

  // The blank lines at the top belong to the file, not to the entry that happens to be first.
  const lead = changedOrOurs(mapThree(catalogs, (catalog) => catalog?.entries[0]?.gap ?? ''));
  const usualGap = (ours.entries[1] ?? theirs.entries[1])?.gap ?? '\n';
  const gapBefore = (key: string): string =>
    changedOrOurs(mapThree(versions, (version) => (version?.positions.get(key) ? entryIn(version, key)!.gap : undefined))) ?? usualGap;
  const keys = orderEntries(versions, outcomes);
  return { entries: keys.map((key, index) => ({ gap: index === 0 ? lead : gapBefore(key), text: outcomes.get(key)!.text })), tail };
}
