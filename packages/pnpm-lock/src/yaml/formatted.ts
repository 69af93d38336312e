import { ParseError } from '@drivers/core';
import type { Pair, ParsedNode } from 'yaml';
import lazy from '../lazy.cjs';
import { keyOf, parseDocuments, readNode } from './general.js';
import { PNPM_STYLE, printBlock, type Style } from './print.js';
import { blockOf, SECTIONS, Sheet, type Block } from './sheet.js';

/** How a file departs from pnpm's layout, so that the merged file can too. */
export interface Formatting extends Style {
  /** Each block's own lines with the comments above them, by its text in pnpm's layout. */
  readonly spellings: Map<string, { readonly lines: string; readonly place: Place; readonly gap: string }>;
  /** The blank line, or none, before a new block of each kind. */
  readonly gaps: Record<Place, string>;
  /** The comments after the last block. */
  footer: string;
}

export type Place = 'root' | 'first entry' | 'entry';
type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

/** Reads any YAML. There is no formatting to keep where the blocks do not have lines of their own, as in JSON. */
export function readFormatted(text: string): { sheets: Sheet[]; formatting: Formatting | undefined } {
  const { isMap, isScalar } = lazy.yaml();
  const formatting = { ...PNPM_STYLE, spellings: new Map(), gaps: { root: '\n', 'first entry': '\n', entry: '\n' }, footer: '' };
  formatting.doubleQuotes = /^lockfileVersion: "/m.test(text);
  let hasLines = true;
  let at = 0;

  const remember = (regular: string, place: Place, last: ParsedNode): void => {
    let end = last.range[1];
    while (/\s/.test(text[end - 1]!)) end--;
    end = text.indexOf('\n', end) + 1;
    const lines = text.slice(at, end).replace(/^---\s*\n/m, '');
    const gap = /^\s*\n/.exec(lines)?.[0] ?? '';
    if (at > 0) formatting.gaps[place] = gap && '\n';
    formatting.spellings.set(regular, { lines: lines.slice(gap.length), place, gap });
    at = end;
  };
  const readBlock = (sheet: Sheet, pair: ParsedPair, path: string[], place: Place): Block => {
    const key = keyOf(pair.key);
    const value = readNode(pair.value, (entry) => sheet.repeats.push({ entry, identical: false }), [...path, key]);
    const block = blockOf(key, printBlock(key, value, path.length * 2), value);
    remember(block.text, place, pair.value ?? pair.key);
    return block;
  };

  const sheets = parseDocuments(text).map(({ contents }) => {
    if (!isMap(contents)) throw new ParseError('it is not a pnpm lockfile: the top level is not a mapping', contents?.range[0]);
    const sheet = new Sheet();
    hasLines &&= !contents.flow && /^$|\n/.test(text.charAt(contents.range[0] - 1));
    for (const pair of contents.items) {
      const [key, section] = [keyOf(pair.key), pair.value];
      if (!SECTIONS.has(key)) {
        sheet.addRoot(readBlock(sheet, pair, [], 'root'));
        continue;
      }
      const isNull = section === null || (isScalar(section) && section.source === '');
      if (!isNull && !isMap(section)) throw new ParseError(`${key} is not a mapping`, section.range[0]);
      const entries = isMap(section) ? section.items : [];
      remember(entries.length > 0 ? `${key}:\n` : `${key}: {}\n`, 'root', pair.key);
      if (isMap(section) && entries.length > 0) {
        hasLines &&= !section.flow;
        formatting.indent = section.range[0] - text.lastIndexOf('\n', section.range[0]) - 1;
      }
      sheet.addSection(
        key,
        entries.map((entry, index) => readBlock(sheet, entry, [key], index === 0 ? 'first entry' : 'entry')),
      );
    }
    return sheet;
  });
  formatting.footer = text.slice(at).replace(/^\s*$/, '');
  return { sheets, formatting: hasLines ? formatting : undefined };
}
