export const UTF8 = 'utf-8';

/** Gettext's and iconv's names that `TextDecoder` knows by another. */
const ALIASES: Readonly<Record<string, string>> = {
  utf8: UTF8,
  latin1: 'iso-8859-1',
  latin5: 'iso-8859-9',
  cp874: 'windows-874',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
};

/** The charset that a Content-Type names. `undefined` if it says nothing about bytes beyond ASCII. */
export function charsetIn(contentType: string): string | undefined {
  const name = /charset=([\w.:-]+)/i
    .exec(contentType)?.[1]!
    .toLowerCase()
    .replace(/^iso[-_]?8859[-_]?/, 'iso-8859-');
  if (name === undefined || /^(?:charset|(?:us-)?ascii|ansi_x3\.4-1968)$/.test(name)) return undefined;
  return Object.hasOwn(ALIASES, name) ? ALIASES[name] : name;
}

/** The header's strings, up to the next entry. Conflict markers may stand among them. */
const HEADER = /(msgctxt\s*(?:".*[\r\n]\s*)+)?^(?:\uFEFF|\xEF\xBB\xBF)?[ \t]*msgid\s*""\s*msgstr([^]*?)(?=^[ \t]*(?:#|msg)|(?![^]))/gm;

/** The charset that a catalog declares. It needs no parsing, so it also works on undecoded bytes and on a conflicted file. */
export function declaredCharset(text: string): string | undefined {
  for (const [, context, strings] of text.matchAll(HEADER)) {
    if (!context) return charsetIn(/content-type:.*/i.exec(strings!.replace(/(?<!\\n)"\s*"/g, ''))?.[0] ?? '');
  }
  return undefined;
}
