import type { MergeContext } from '../format.js';
import type { Sides } from '../three.js';
import { mergeEntry } from './merge-entry.js';
import type { Slot } from './merged.js';
import { followMoves } from './moves.js';
import type { Entry } from './nodes.js';
import type { TreeRules } from './rules.js';

/** Merges three files, each given as one entry that holds all its text, by the rules for keys and lists. */
export function mergeTree(roots: Sides<Entry>, context: MergeContext, rules: TreeRules = {}): Slot {
  const moved = roots.base ? followMoves({ context, rules }, { ...roots, base: roots.base }) : { roots, contested: [] };
  const contested = [...(rules.contested ?? []), ...moved.contested];
  return mergeEntry({ context, rules: { ...rules, contested } }, [], moved.roots, roots.base?.value.text ?? '')!;
}
