import { linesOf, sameSequence } from '@drivers/core/internal';
import { wordsOf } from './lines.js';
import { uncomment, type Message, type WrittenMessage } from './message.js';
import { lineEndOf } from './strings.js';
import { sameTranslation } from './translation.js';

function sameFlags(a: Message, b: Message): boolean {
  return a.fuzzy === b.fuzzy && sameSequence(a.flags, b.flags);
}

/** Whether two messages differ in nothing but wrapping. */
export function sameMessage(a: Message, b: Message): boolean {
  const sameWords = (part: 'comments' | 'extracted' | 'references'): boolean =>
    a[part] === b[part] || wordsOf(a[part]) === wordsOf(b[part]);
  const sameKind = a.obsolete === b.obsolete && a.plural === b.plural && sameFlags(a, b);
  return sameKind && sameTranslation(a, b) && sameWords('references') && sameWords('comments') && sameWords('extracted');
}

/** Comments lines out with `prefix`, or back in, unless they already are as `obsolete` says. */
function marked(lines: string, obsolete: boolean, prefix: string): string {
  if (lines.trimStart().startsWith('#~') === obsolete) return lines;
  return linesOf(uncomment(lines))
    .map((line) => prefix + line)
    .join('');
}

/** Writes a message with the bytes of the first of `originals` that says the same, else part by part in gettext's order. */
export function printMessage(message: Message, originals: readonly WrittenMessage[]): string {
  const twin = originals.find((original) => sameMessage(original, message));
  if (twin) return twin.text;

  const { comments, extracted, references, previous, body, obsolete } = message;
  const flags = message.fuzzy ? ['fuzzy', ...message.flags] : message.flags;
  const newLine = flags.length > 0 ? `#, ${flags.join(', ')}${lineEndOf(body)}` : '';
  const flagLines = originals.find((original) => sameFlags(original, message))?.flagLines ?? newLine;
  const before = marked(previous, obsolete, obsolete ? '#~| ' : '#| ');
  return comments + extracted + references + flagLines + before + marked(body, obsolete, obsolete ? '#~ ' : '');
}
