import type { CheckContext, Note } from '@drivers/core';
import { readHeader } from './header.js';
import { HEADER_KEY, pathOf } from './keys.js';
import { readMessage, type Message } from './message.js';
import type { Catalog } from './parse.js';
import { readPluralRule, type PluralRule } from './plural-forms.js';

/** A string that starts or ends with `\n`. */
const EDGE_NEWLINE = /"\\n|\\n"\s*(?:msg|$)/;

function faultIn({ id, plural, forms, fuzzy }: Message, rule: PluralRule | undefined): string | undefined {
  // Gettext compiles, and so checks, only what is finished.
  if (fuzzy || forms[0] === '') return undefined;
  if (plural !== undefined && rule && forms.length !== rule.count) {
    return `it has ${forms.length} plural forms, but Plural-Forms has ${rule.count}`;
  }
  const others = plural === undefined ? forms : [plural, ...forms];
  if (others.some((text) => text.startsWith('\n') !== id.startsWith('\n'))) return 'its msgid and msgstr do not both begin with \\n';
  if (others.some((text) => text.endsWith('\n') !== id.endsWith('\n'))) return 'its msgid and msgstr do not both end with \\n';
  return undefined;
}

export function check(catalog: Catalog, { byteOrderMark }: CheckContext): Note[] {
  const faults: Note[] = [...catalog.repeated].map((key) => ({ entry: pathOf(key), message: 'the message appears more than once' }));
  if (byteOrderMark) faults.push({ entry: [], message: 'it starts with a byte-order mark, which msgfmt rejects' });
  const rule = readPluralRule(readHeader(catalog)?.fields.get('plural-forms')?.value);
  // Counting first spares decoding nearly every entry.
  const isSuspect = (text: string): boolean =>
    (text.includes('msgid_plural') && text.split('\nmsgstr[').length - 1 !== rule?.count) ||
    (text.includes('\\n') && EDGE_NEWLINE.test(text));
  for (const { key, text, obsolete } of catalog.entries) {
    const message = !obsolete && key !== HEADER_KEY && isSuspect(text) && faultIn(readMessage(text), rule);
    if (message) faults.push({ entry: pathOf(key), message });
  }
  return faults;
}
