import { ParseError, type Three } from '@drivers/core';
import { changedOrOurs, mapThree } from '@drivers/core/internal';
import type { Pair, ParsedNode } from 'yaml';
import lazy from '../lazy.cjs';
import { keyOf, parseDocuments, readNode } from './general.js';
import { PNPM_STYLE, printBlock, type Style } from './print.js';
import { valueOf } from './regular.js';
import { SECTIONS, Sheet, type Block } from './sheet.js';

/** How a file departs from pnpm's layout, so that the merged file can too. */
export interface Formatting extends Style {
  /** Each block's own lines with the comments above them, by its text in pnpm's layout. */
  readonly spellings: Map<string, string>;
  /** The blank line, or none, before each kind of block. */
  readonly gaps: Record<Place, string>;
  /** The comments after the last block. */
  footer: string;
}

type Place = 'root' | 'first entry' | 'entry';
type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

/** A block to write. A section's own line is a block without a value. */
export interface Piece extends Block {
  readonly place: Place;
}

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
    if (at > 0) formatting.gaps[place] = /^[ \t]*\r?\n/.test(lines) ? '\n' : '';
    formatting.spellings.set(regular, lines.replace(/^\s*\n/, ''));
    at = end;
  };
  const readBlock = (sheet: Sheet, pair: ParsedPair, path: string[], place: Place): Block => {
    const key = keyOf(pair.key);
    const value = readNode(pair.value, (entry) => sheet.repeats.push({ entry, identical: false }), [...path, key]);
    const block = { key, value, text: printBlock(key, value, path.length * 2) };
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
      const addEntry = sheet.addSection(key);
      remember(`${key}:\n`, 'root', pair.key);
      if (!isMap(section) || section.items.length === 0) formatting.spellings.delete(`${key}:\n`);
      else {
        hasLines &&= !section.flow;
        formatting.indent = section.range[0] - text.lastIndexOf('\n', section.range[0]) - 1;
        section.items.forEach((entry, index) => addEntry(readBlock(sheet, entry, [key], index === 0 ? 'first entry' : 'entry')));
      }
    }
    return sheet;
  });
  formatting.footer = text.slice(at).replace(/^\s*$/, '');
  return { sheets, formatting: hasLines ? formatting : undefined };
}

/** Joins the blocks of each document. A side that ran a formatter, or undid one, has changed the layout, and is followed. */
export function printSheets(sheets: readonly (readonly Piece[])[], formattings: Three<Formatting | undefined>): string {
  const layouts = mapThree(formattings, (own) => own && JSON.stringify([own.indent, own.doubleQuotes, own.gaps]));
  const layout = changedOrOurs(layouts);
  const alike = mapThree(formattings, (own, version) => (layouts[version] === layout ? own : undefined));
  const formatting = alike.ours ?? alike.theirs;

  const spell = (piece: Piece, style: Formatting): string => {
    const known = mapThree(alike, (own) => own?.spellings.get(piece.text));
    const spelling = changedOrOurs(known) ?? known.ours ?? known.theirs;
    if (spelling !== undefined) return spelling;
    if (piece.place === 'root' && SECTIONS.has(piece.key)) return piece.text;
    return printBlock(piece.key, valueOf(piece), piece.place === 'root' ? 0 : style.indent, style);
  };
  const documents = sheets.map((pieces) =>
    formatting
      ? pieces.map((piece, index) => (index > 0 ? formatting.gaps[piece.place] : '') + spell(piece, formatting)).join('')
      : pieces.map(({ text }) => text).join('\n'),
  );
  const footer = formatting ? changedOrOurs(mapThree(alike, (own) => own?.footer ?? '')) : '';
  return (documents.length > 1 ? `---\n${documents.join('\n---\n')}` : documents[0]!) + footer;
}
