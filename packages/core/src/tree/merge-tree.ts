import type { MergeContext } from '../format.js';
import type { Sides } from '../three.js';
import { mergeEntry } from './merge-entry.js';
import type { Slot } from './merged.js';
import { followMoves } from './moves.js';
import type { Entry } from './nodes.js';
import type { TreeRules } from './rules.js';

/** Merges three files, each given as one entry that holds all its text, by the rules for keys and lists. */
export function mergeTree(roots: Sides<Entry>, context: MergeContext, rules: TreeRules = {}): Slot {
  const walk = { context, rules };
  const entries = roots.base ? followMoves(walk, { ...roots, base: roots.base }) : roots;
  return mergeEntry(walk, [], entries, roots.base?.value.text ?? '')!;
}
