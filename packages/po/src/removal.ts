import type { Side, Sides } from '@drivers/core';
import { linesOf, otherSide } from '@drivers/core/internal';
import { pathOf } from './keys.js';
import { mergeLines, wordsOf } from './lines.js';
import { isEmpty, previousKey, readMessage, withFormsOf, type Message, type WrittenMessage } from './message.js';
import { entryIn, type Entries } from './parse.js';
import { printMessage } from './print.js';
import type { Outcome, Setting } from './setting.js';
import { sameWork, stateOf } from './translation.js';

/** A message that one side removed or reworded while `side` worked on it. */
export interface Orphan {
  readonly key: string;
  readonly side: Side;
  readonly base: Message;
  readonly message: WrittenMessage;
}

function hasNewTranslation(message: Message, base: Message): boolean {
  return !isEmpty(message) && !sameWork(message, base);
}

/** Whether a translator put something into the message that would be lost with it. */
export function hasNewWork(message: Message, base: Message): boolean {
  return hasNewTranslation(message, base) || linesOf(message.comments).some((line) => !wordsOf(base.comments).includes(wordsOf(line)));
}

/** The keys of the messages that a side brought into use, by the key that their `#|` lines name. */
function successorsIn({ entries }: Entries, base: Entries | undefined): Map<string | undefined, string[]> {
  const successors = new Map<string | undefined, string[]>();
  for (const { key, text, obsolete } of entries) {
    if (obsolete || entryIn(base, key)?.obsolete === false || !text.includes('#|')) continue;
    const named = previousKey(readMessage(text));
    if (successors.has(named)) successors.get(named)!.push(key);
    else successors.set(named, [key]);
  }
  return successors;
}

/** The successor with the orphan's work on it. `undefined` if that would replace someone else's work. */
function inherit(successor: Message, { key, base, message }: Orphan): Message | undefined {
  if (successor.obsolete || previousKey(successor) !== key) return undefined;
  const comments = mergeLines({ base: base.comments, ours: successor.comments, theirs: message.comments });
  if (!hasNewTranslation(message, base)) return { ...successor, comments };
  const onlyCopied = successor.forms.every((form) => form === '' || base.forms.includes(form) || message.forms.includes(form));
  if (stateOf(successor) === 'finished' || !onlyCopied) return undefined;
  return { ...withFormsOf(successor, message, successor.forms.length), comments, fuzzy: true };
}

/** Keeps each orphan's work in `outcomes`: on its successors as a suggestion, or else as an obsolete entry. */
export function rehome(orphans: readonly Orphan[], versions: Sides<Entries>, outcomes: Map<string, Outcome>, { context }: Setting): void {
  const successors: Partial<Record<Side, ReturnType<typeof successorsIn>>> = {};
  for (const orphan of orphans) {
    const { key, side, message } = orphan;
    const remover = otherSide(side);
    let home: string | undefined;
    for (const successorKey of (successors[remover] ??= successorsIn(versions[remover], versions.base)).get(key) ?? []) {
      const text = outcomes.get(successorKey)?.text;
      if (typeof text !== 'string') continue;
      const successor = readMessage(text);
      const heir = inherit(successor, orphan);
      if (!heir) continue;
      outcomes.set(successorKey, { text: printMessage(heir, [successor]), obsolete: false });
      // A successor with fewer forms has no room for the whole translation.
      if (heir.forms.length >= message.forms.length) home = pathOf(successorKey).at(-1);
    }
    if (home === undefined && !outcomes.has(key)) {
      const retired = message.obsolete ? message : { ...message, obsolete: true, references: '', extracted: '' };
      outcomes.set(key, { text: printMessage(retired, [message]), obsolete: true });
    }
    if (typeof outcomes.get(key)?.text === 'object') continue;
    const [work, kept] = hasNewTranslation(message, orphan.base) ? ['translation', 'as a fuzzy suggestion on'] : ['comment', 'on'];
    const [deed, place] = home === undefined ? ['removed', 'in an obsolete entry'] : ['reworded', `${kept} "${home}"`];
    context.choice({ entry: pathOf(key), message: `${remover} ${deed} it; kept the ${work} of ${side} ${place}` });
  }
}
