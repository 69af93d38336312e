import type { EntryPath, Sides } from '@drivers/core';
import { mapSides, otherSide, relocate, SIDES, type Entry } from '@drivers/core/internal';
import { idOf, placeOf, type Placed } from '../tree/keys.js';
import { sectionsOf } from './sections.js';

const keysTo = ({ entry, parents }: Placed): EntryPath => [...parents.slice(1), entry].map(({ key }) => key);
const wordsAround = ({ entry }: Placed): string => (entry.lead + entry.head.replace(/^[^$]*/, '') + entry.trail).replace(/\s/g, '');

/**
 * Where one side moved a section, say from a block to a dotted key, and the other edited it: moves it in all
 * three, so that its entries meet. A section that is written in several pieces stays where it is.
 */
export function followSections(original: Sides<Entry>): Sides<Entry> {
  let roots = original;
  for (const id of new Set(sectionsOf(original.ours).map(({ path }) => idOf(path)))) {
    const pieces = mapSides(roots, (root) => sectionsOf(root).filter(({ path }) => idOf(path) === id));
    if (pieces.ours.length !== 1 || pieces.theirs.length !== 1 || (pieces.base?.length ?? 0) > 1) continue;
    const sections = { base: pieces.base?.[0], ours: pieces.ours[0]!, theirs: pieces.theirs[0]! };
    const { base } = sections;
    const movers = SIDES.filter((side) => !base || placeOf(sections[side]) !== placeOf(base));
    // Of two moves, the same one is followed whichever side made it.
    const mover = movers.sort((a, b) => (placeOf(sections[a]) < placeOf(sections[b]) ? -1 : 1))[0];
    if (!mover || (!base && placeOf(sections.ours) === placeOf(sections.theirs))) continue;
    const editor = otherSide(mover);
    // A comment that the editor put on the old entry would not come along.
    if (![base ? wordsAround(base) : '', wordsAround(sections[mover])].includes(wordsAround(sections[editor]))) continue;
    const moved = (root: Entry, section: Placed | undefined): Entry =>
      !section || placeOf(section) === placeOf(sections[mover])
        ? root
        : relocate(root, roots[mover], keysTo(section), keysTo(sections[mover]));
    roots = { ...roots, base: roots.base && moved(roots.base, base), [editor]: moved(roots[editor], sections[editor]) };
  }
  return roots;
}
