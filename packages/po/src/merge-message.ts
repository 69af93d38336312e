import { sideToTake, type EntryPath, type Side, type Sides } from '@drivers/core';
import { choice, conflict, decide, mapSides, mapThree, otherSide, SIDES, type Ruling } from '@drivers/core/internal';
import { mergeAnnotations } from './annotations.js';
import { doubtAbout } from './doubts.js';
import { isEmpty, withFormsOf, type Message, type WrittenMessage } from './message.js';
import { printMessage } from './print.js';
import type { Outcome, Setting } from './setting.js';
import { chooseTranslation, sameTranslation, sameWork, stateOf } from './translation.js';

/** Whose translation a message gets, and the message with it. Or why that is for a person to say. */
type Verdict = { readonly side: Side; readonly message: Message; readonly note?: string } | { readonly clash: string };

function verdictOf(versions: Sides<Message>, ruling: Side | Ruling): Verdict {
  if (typeof ruling === 'string') return { side: ruling, message: versions[ruling] };
  return ruling.kind === 'choice' ? { side: ruling.side, message: versions[ruling.side], note: ruling.reason } : { clash: ruling.reason };
}

/** The message is in use on one side only. The other's obsolete translation can do no more than fill a blank. */
function againstObsolete(versions: Sides<Message>, live: Side): Verdict {
  const other = otherSide(live);
  if (isEmpty(versions[other]) || sameWork(versions.ours, versions.theirs)) return verdictOf(versions, live);
  if (!isEmpty(versions[live])) return verdictOf(versions, choice(live, `kept the translation of ${live} over an obsolete one`));
  const note = `kept the obsolete translation of ${other} as a fuzzy suggestion`;
  return { side: other, message: { ...versions[other], fuzzy: true }, note };
}

/** Puts the chosen translation on the merged `msgid_plural`, unless it would pass for a translation of that. */
function onMergedSource(verdict: Verdict, versions: Sides<Message>, source: Side | undefined): Verdict {
  if (!source) return { clash: 'the sides gave it different msgid_plural lines' };
  const target = versions[source];
  if ('clash' in verdict || verdict.message.plural === target.plural) return verdict;
  const { side, message } = verdict;
  if (sameWork(message, target)) return { side: source, message: target };
  const sameShape = message.plural !== undefined && target.plural !== undefined;
  if (stateOf(message) === 'finished' || (stateOf(message) === 'fuzzy' && !sameShape)) {
    return { clash: `${source} changed its msgid_plural, and ${side} translated the old text` };
  }
  const moved = withFormsOf(target, message, (isEmpty(message) ? target : message).forms.length);
  return { ...verdict, message: { ...moved, fuzzy: message.fuzzy, previous: message.previous } };
}

function judge(versions: Sides<Message>, obsolete: boolean, { later }: Setting): Verdict {
  const { base, ours, theirs } = versions;
  const onlyLive = obsolete || ours.obsolete === theirs.obsolete ? undefined : SIDES.find((side) => !versions[side].obsolete);
  const rivals = !sideToTake(versions, sameWork) || sameTranslation(ours, theirs);
  const verdict =
    onlyLive && rivals ? againstObsolete(versions, onlyLive) : verdictOf(versions, chooseTranslation(versions, later.revised));
  const source = ours.plural === theirs.plural ? 'ours' : base && sideToTake(versions, (a, b) => a?.plural === b?.plural);
  if (!obsolete) return onMergedSource(verdict, versions, onlyLive ?? source);
  // An obsolete entry keeps the source text that its translation was written for.
  if (ours.plural === theirs.plural || !sameWork(ours, theirs)) return verdict;
  return verdictOf(versions, source ?? (ours.body > theirs.body ? 'ours' : 'theirs'));
}

/** Merges a message that both sides have, live or obsolete. */
export function mergeMessage(versions: Sides<WrittenMessage>, entry: EntryPath, setting: Setting): Outcome {
  const { base, ours, theirs } = versions;
  const status = sideToTake(mapSides(versions, (message) => message.obsolete));
  const obsolete = status !== undefined && versions[status].obsolete;
  const annotations = mergeAnnotations(versions, obsolete, setting.later.extracted);
  const annotated = (message: Message): Message => ({ ...message, ...annotations, obsolete });
  const originals = ours.text === base?.text ? [theirs, ours] : [ours, theirs];

  const verdict = judge(versions, obsolete, setting);
  let clash: string | undefined;
  if ('clash' in verdict) {
    clash = verdict.clash;
  } else {
    const { side, note } = verdict;
    const [message, other] = [annotated(verdict.message), versions[otherSide(side)]];
    if (other.obsolete || !sameWork(message, other)) clash = doubtAbout(message, versions[side], side, otherSide(side), setting);
    if (!clash) {
      if (note) setting.context.choice({ entry, message: note });
      return { text: printMessage(message, originals), obsolete };
    }
  }

  // A translation that does not suit the merged file is offered as fuzzy, so that either half is valid.
  const halves = mapThree({ base, ours, theirs }, (version, name) => {
    if (!version) return '';
    if (version.obsolete && !obsolete) return version.text;
    const message = annotated(version);
    const doubted = name !== 'base' && doubtAbout(message, version, name, name, setting) !== undefined;
    return printMessage(doubted ? { ...message, fuzzy: true } : message, [version, ...originals]);
  });
  const winner = decide(setting.context, entry, conflict(clash));
  return { text: winner ? halves[winner] : halves, obsolete };
}

/** Takes a message that only `side` has, and the base has not in use. */
export function addMessage(message: WrittenMessage, side: Side, entry: EntryPath, setting: Setting): Outcome {
  const { text, obsolete } = message;
  const clash = doubtAbout(message, message, side, otherSide(side), setting);
  if (!clash) return { text, obsolete };
  const flagged = printMessage({ ...message, fuzzy: true }, [message]);
  // Naming a side settles the doubt, but it neither drops the message nor makes its forms right.
  if (decide(setting.context, entry, conflict(clash))) return { text: flagged, obsolete };
  const offered = doubtAbout(message, message, side, side, setting) ? flagged : text;
  return { text: { base: '', ours: '', theirs: '', [side]: offered }, obsolete };
}
