import { merge, type MergeOptions, type MergeResult } from '@drivers/core';
import { po } from '../src/index.js';

export type Fields = Record<string, string | undefined>;

export const TWO_FORMS = 'nplurals=2; plural=(n != 1);';
export const THREE_FORMS = 'nplurals=3; plural=(n==1 ? 0 : n>=2 && n<=4 ? 1 : 2);';

/** A header that `msgfmt --check` accepts. An `undefined` field is left out. */
export function header(changes: Fields = {}): string {
  const fields: Fields = {
    'Project-Id-Version': 'shop 1.0',
    'POT-Creation-Date': '2024-01-01 10:00+0000',
    'PO-Revision-Date': '2024-01-02 10:00+0000',
    'Last-Translator': 'First <first@example.com>',
    'Language-Team': 'German <de@example.com>',
    Language: 'de',
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=UTF-8',
    'Content-Transfer-Encoding': '8bit',
    'Plural-Forms': TWO_FORMS,
    ...changes,
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [`"${name}: ${value}\\n"\n`]));
  return `msgid ""\nmsgstr ""\n${lines.join('')}`;
}

const above = (comments: readonly string[]): string => comments.map((line) => `${line}\n`).join('');

export function entry(id: string, translation = '', ...comments: string[]): string {
  return `${above(comments)}msgid "${id}"\nmsgstr "${translation}"\n`;
}

export function plural(id: string, ids: string, forms: readonly string[], ...comments: string[]): string {
  return `${above(comments)}msgid "${id}"\nmsgid_plural "${ids}"\n${forms.map((form, index) => `msgstr[${index}] "${form}"\n`).join('')}`;
}

export function obsolete(text: string): string {
  return text.replace(/^(?=[m"])/gm, '#~ ').replace(/^#\|/gm, '#~|');
}

/** Puts the usual header first, unless the first entry is a header. */
export function catalog(...entries: string[]): string {
  return (/^msgid ""\nmsgstr/m.test(entries[0] ?? '') ? entries : [header(), ...entries]).join('\n');
}

type Version = string | readonly string[];

/** Merges three catalogs, each given as its entries. */
export function mergeCatalogs(base: Version, ours: Version, theirs: Version, options?: MergeOptions): MergeResult {
  const text = (version: Version): string => catalog(...[version].flat());
  return merge(po, { base: text(base), ours: text(ours), theirs: text(theirs) }, { path: 'de.po', options });
}
