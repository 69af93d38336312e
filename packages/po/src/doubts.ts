import type { Side } from '@drivers/core';
import { otherSide } from '@drivers/core/internal';
import type { Message } from './message.js';
import { suitsFlag } from './placeholders.js';
import type { PluralRules, Setting } from './setting.js';
import { stateOf } from './translation.js';

function pluralDoubt(message: Message, writer: Side, half: Side, rules: PluralRules): string | undefined {
  const [written, merged] = [rules.written[writer], rules.merged[half]];
  if (message.plural === undefined || written === merged) return undefined;
  const other = otherSide(writer);
  const count = message.forms.length;
  if (merged && merged.count !== count)
    return `${writer} wrote ${count} plural forms, but the Plural-Forms of ${other} has ${merged.count}`;
  if (message.fuzzy || written?.count !== count) return undefined;
  return `${writer} translated it, but ${other} ${merged ? 'changed which numbers take which plural form' : 'removed Plural-Forms'}`;
}

/**
 * Why the translation that `writer` made for `original` does not suit `message`, its merged entry,
 * in a file that has the header's `half`.
 */
export function doubtAbout(message: Message, original: Message, writer: Side, half: Side, { rivalRules }: Setting): string | undefined {
  if (message.obsolete || stateOf(message) === 'empty') return undefined;
  const broken = message.fuzzy ? undefined : message.flags.find((flag) => !original.flags.includes(flag) && !suitsFlag(message, flag));
  if (broken) return `${otherSide(writer)} made it ${broken}, and the translation of ${writer} has other placeholders`;
  return rivalRules && pluralDoubt(message, writer, half, rivalRules);
}
