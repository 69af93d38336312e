import type { Three } from '../three.js';
import type { Layout } from './layout.js';
import type { Entry } from './nodes.js';

/** One place in the merged tree. `inner` stands in for the entry's value when both sides changed things inside it. */
export type Slot =
  | { readonly kind: 'settled'; readonly entry: Entry; readonly inner?: MergedContainer }
  | { readonly kind: 'conflict'; readonly entries: Three<Entry | undefined> };

export interface MergedContainer {
  readonly open: string | Three<string>;
  readonly slots: readonly Slot[];
  readonly close: string | Three<string>;
  readonly layout: Layout;
}
