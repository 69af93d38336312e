import type { MergeContext, Note, Sides } from '@drivers/core';
import {
  entryAt,
  mapThree,
  membersOf,
  otherSide,
  relocate,
  sameMeaning,
  sameSequence,
  SIDES,
  type Entry,
  type Node,
} from '@drivers/core/internal';

/** A package belongs in one of these. It may be a peer as well. */
export const INSTALLED_SECTIONS: readonly string[] = ['dependencies', 'devDependencies', 'optionalDependencies'];

const PEERS = 'peerDependencies';

function sectionsByName(root: Entry | undefined): Map<string, string[]> {
  const sections = new Map<string, string[]>();
  for (const section of INSTALLED_SECTIONS) {
    for (const { key } of membersOf(entryAt(root, [section])?.value)) sections.set(key, [...(sections.get(key) ?? []), section]);
  }
  return sections;
}

/** A peer's range is a promise to others, not a choice of version, so a change follows no move to or from the peers. */
function contestedPeerMoves(roots: Sides<Entry>): Note[] {
  const at = (root: Entry | undefined, section: string, name: string): Node | undefined => entryAt(root, [section, name])?.value;
  const sections = [...INSTALLED_SECTIONS, PEERS];
  return SIDES.flatMap((mover) => {
    const [moved, edited] = [roots[mover], roots[otherSide(mover)]];
    const names = new Set([roots.base, moved].flatMap((root) => membersOf(entryAt(root, [PEERS])?.value).map(({ key }) => key)));
    return [...names].flatMap((name) => {
      const left = sections.find((section) => at(roots.base, section, name) && !at(moved, section, name));
      const arrived = sections.find((section) => at(moved, section, name) && !at(roots.base, section, name));
      const changed = left && at(edited, left, name);
      if (!changed || !arrived || (left !== PEERS && arrived !== PEERS) || sameMeaning(changed, at(roots.base, left, name))) return [];
      return [{ entry: [left, name], message: `${mover} moved it to ${arrived}, ${otherSide(mover)} changed it to ${changed.text}` }];
    });
  });
}

/**
 * A dependency is one entry, whichever section it is in. Where one side moved it and the other changed its specifier,
 * this moves it in all three versions. Where the sides disagree on its section, it is contested.
 */
export function followSectionMoves(original: Sides<Entry>, context: MergeContext): { roots: Sides<Entry>; contested: Note[] } {
  let roots = original;
  const contested = contestedPeerMoves(original);
  const index = mapThree(original, sectionsByName);
  for (const name of new Set([...index.ours.keys(), ...index.theirs.keys()])) {
    const places = mapThree(index, (sections) => sections.get(name) ?? []);
    if (sameSequence(places.ours, places.theirs)) continue;
    const [mover, ...otherMovers] = SIDES.filter((side) => !sameSequence(places[side], places.base));
    const arrivals = SIDES.flatMap((side) =>
      places[side].filter((section) => !places.base.includes(section) && !places[otherSide(side)].includes(section)),
    );

    if (otherMovers.length > 0) {
      const where = (sections: string[]): string => (sections.length > 0 ? `has it in ${sections.join(' and ')}` : 'removed it');
      const message = `ours ${where(places.ours)}, theirs ${where(places.theirs)}`;
      const disputed = INSTALLED_SECTIONS.filter((section) => places.ours.includes(section) !== places.theirs.includes(section));
      if (arrivals.length > 0 || places.ours.length * places.theirs.length > 0)
        contested.push(...disputed.map((section) => ({ entry: [section, name], message })));
      continue;
    }

    const editor = otherSide(mover!);
    const [left, arrived] = [places.base.find((section) => !places[mover!].includes(section)), arrivals[0]];
    if (!left || !arrived || !roots.base) continue;
    const [from, to] = [
      [left, name],
      [arrived, name],
    ];
    const blocked = [roots.base, roots[editor]].some((root) => (entryAt(root, [arrived])?.value.kind ?? 'map') !== 'map');
    if (blocked || sameMeaning(entryAt(roots.base, from)?.value, entryAt(roots[editor], from)?.value)) continue;
    roots = { ...roots, base: relocate(roots.base, roots[mover!], from, to), [editor]: relocate(roots[editor], roots[mover!], from, to) };
    context.choice({ entry: to, message: `${mover} moved it here from ${left}, and the change of ${editor} came along` });
  }
  return { roots, contested };
}
