import type { MergeContext, Sides } from '@drivers/core';
import { mapThree, viewOf } from '@drivers/core/internal';
import { declaredCharset, UTF8 } from './charsets.js';
import { encodeAs, hasOpaqueBytes } from './codec.js';
import { HEADER_KEY } from './keys.js';
import { entryIn, type Catalog } from './parse.js';
import type { Outcome } from './setting.js';

const charsetOf = (catalog: Catalog): string | undefined => declaredCharset(entryIn(catalog, HEADER_KEY)?.text ?? '');

const BEYOND_ASCII = /[^\0-\x7F]/;

/** `\351` or `\xE9`: a byte in the file's charset, which converting the text leaves as it is. */
const ESCAPED_BYTE = /(?<!\\)(?:\\\\)*\\(?:[23][0-7]{2}|x[89a-fA-F][\da-fA-F])/;

/** Why entries cannot move between these versions without being garbled, if they cannot. */
export function reasonNotToConvert({ base, ours, theirs }: Sides<Catalog>): string | undefined {
  const versions = base ? [base, ours, theirs] : [ours, theirs];
  const charsets = new Set(versions.map(charsetOf));
  if (charsets.size === 1 && !charsets.has(undefined)) return undefined;
  const isReadable = ({ text }: Catalog): boolean => !hasOpaqueBytes(text) && BEYOND_ASCII.test(text);
  if (versions.some(({ text }) => hasOpaqueBytes(text)) && (charsets.size > 1 || versions.some(isReadable))) {
    return 'the charsets differ, and one is unknown. Convert both sides to UTF-8 with `msgconv`, then merge again';
  }
  const converted = (charsetOf(ours) ?? UTF8) !== (charsetOf(theirs) ?? UTF8);
  if (converted && [ours, theirs].some(({ text }) => ESCAPED_BYTE.test(text))) {
    return 'the charsets differ, and a string spells bytes as escapes. Convert both sides to UTF-8 with `msgconv`, then merge again';
  }
  return undefined;
}

/** Makes the merged header say UTF-8 if its charset lacks a character that the other side wrote. */
export function ensureWritable(catalogs: Sides<Catalog>, outcomes: Map<string, Outcome>, tail: string, context: MergeContext): void {
  const header = outcomes.get(HEADER_KEY)?.text;
  if (!header || charsetOf(catalogs.ours) === charsetOf(catalogs.theirs)) return;
  const charset = declaredCharset(viewOf([header], 'ours'));
  const fits = (text: Outcome['text']): boolean => {
    const whole = typeof text === 'string' ? text : Object.values(text).join('');
    return charset ? encodeAs(whole, charset) !== undefined : !BEYOND_ASCII.test(whole);
  };
  if (charset === UTF8 || (fits(tail) && [...outcomes.values()].every(({ text }) => fits(text)))) return;

  const inUtf8 = (text: string): string => text.replace(/(^[^#\n]*Content-Type:[^]*?charset=(?:"\s*")?)[\w.:-]+/im, '$1UTF-8');
  const widened = typeof header === 'string' ? inUtf8(header) : mapThree(header, inUtf8);
  if (declaredCharset(viewOf([widened], 'ours')) !== UTF8) return;
  outcomes.set(HEADER_KEY, { text: widened, obsolete: false });
  const message = `wrote UTF-8, since ${charset?.toUpperCase() ?? 'ASCII'} lacks some of the merged characters`;
  context.choice({ entry: ['header', 'Content-Type'], message });
}
