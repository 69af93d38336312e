import { sideToTake, type Side, type Sides, type Three } from '@drivers/core';
import { mapThree, sameSequence, SIDES } from '@drivers/core/internal';
import { mergeLines, mergeSets } from './lines.js';
import type { Annotations, Message } from './message.js';
import { mergeReferences } from './references.js';

const NONE: Annotations = { comments: '', extracted: '', references: '', flags: [] };

/** `c-format` and `no-c-format` answer one question, and so do two `range:` flags. */
const topicOf = (flag: string): string => flag.replace(/^(?:no|possible|impossible)-|:.*/g, '');

function mergeFlags(lists: Three<readonly string[]>, newer: Side | undefined): readonly string[] {
  const side = sideToTake(lists, sameSequence);
  if (side) return lists[side];
  const leading = lists[newer ?? (lists.ours.join() > lists.theirs.join() ? 'ours' : 'theirs')];
  const merged = mergeSets(lists);
  const overruled = (flag: string): boolean =>
    !leading.includes(flag) && leading.some((other) => topicOf(other) === topicOf(flag) && merged.includes(other));
  return merged.filter((flag) => !overruled(flag));
}

/** Never conflicts. `newer` is the side that was extracted from the sources later. */
export function mergeAnnotations(versions: Sides<Message>, obsolete: boolean, newer: Side | undefined): Annotations {
  const all: Three<Annotations> = { ...versions, base: versions.base ?? NONE };
  const part = <Name extends keyof Annotations>(name: Name): Three<Annotations[Name]> => mapThree(all, (each) => each[name]);
  // Tools strip an obsolete entry of what ties it to the sources, so only the side whose status won knows those ties.
  const alone = versions.ours.obsolete !== versions.theirs.obsolete && SIDES.find((side) => versions[side].obsolete === obsolete);
  return {
    comments: mergeLines(part('comments')),
    extracted: alone ? all[alone].extracted : mergeLines(part('extracted')),
    references: alone ? all[alone].references : mergeReferences(part('references'), newer),
    flags: mergeFlags(part('flags'), newer),
  };
}
