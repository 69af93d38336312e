import { sideToTake, type Side, type Sides } from '@drivers/core';
import { choice, conflict, otherSide, sameSequence, type Ruling } from '@drivers/core/internal';
import { fieldsOf, isEmpty, type Message } from './message.js';
import { unquote } from './strings.js';

const STATES = ['empty', 'fuzzy', 'finished'] as const;

export function stateOf(message: Message): (typeof STATES)[number] {
  if (isEmpty(message)) return 'empty';
  return message.fuzzy ? 'fuzzy' : 'finished';
}

function previousSource({ previous }: Message): string {
  return fieldsOf(previous)
    .map(({ keyword, source }) => `${keyword}\0${unquote(source)}\0`)
    .join('');
}

/** Compares the whole unit: every form, the fuzzy flag and the `#|` lines. */
export function sameTranslation(a: Message | undefined, b: Message | undefined): boolean {
  if (!a || !b) return a === b;
  return a.fuzzy === b.fuzzy && sameSequence(a.forms, b.forms) && (a.previous === b.previous || previousSource(a) === previousSource(b));
}

/** Compares the translator's work only. Tools add and strip `#|` lines and empty forms by themselves. */
export function sameWork(a: Message | undefined, b: Message | undefined): boolean {
  if (!a || !b) return a === b;
  return stateOf(a) === stateOf(b) && (isEmpty(a) || sameSequence(a.forms, b.forms));
}

/** Picks by content when the dates do not tell, so that a rebase picks the same one. */
function laterOrImpartial(versions: Sides<Message>, later: Side | undefined): Side {
  const content = (message: Message): string => [...message.forms, message.fuzzy, previousSource(message)].join('\0');
  return later ?? (content(versions.ours) > content(versions.theirs) ? 'ours' : 'theirs');
}

/** The side whose translation stays, or a ruling if the sides changed it differently. `later` is the side revised later. */
export function chooseTranslation(versions: Sides<Message>, later: Side | undefined): Side | Ruling {
  const { ours, theirs } = versions;
  const unchanged = sideToTake(versions, sameTranslation);
  if (unchanged) return unchanged;
  if (sameWork(ours, theirs)) return laterOrImpartial(versions, later);
  const worked = sideToTake(versions, sameWork);
  if (worked) return worked;

  const lead = STATES.indexOf(stateOf(ours)) - STATES.indexOf(stateOf(theirs));
  if (lead !== 0) {
    const side = lead > 0 ? 'ours' : 'theirs';
    return choice(side, `kept the ${stateOf(versions[side])} translation of ${side} over the ${stateOf(versions[otherSide(side)])} one`);
  }
  if (!ours.fuzzy) return conflict('both sides translated it, differently');
  const side = laterOrImpartial(versions, later);
  return choice(side, `kept the fuzzy translation of ${side}${later ? ', the file revised later' : '; neither file was revised later'}`);
}
