import type { Three } from '@drivers/core';
import { changedOrOurs, mapThree } from '@drivers/core/internal';
import type { Formatting, Place } from './formatted.js';
import { valueOf } from './lines.js';
import { printBlock } from './print.js';
import type { Block } from './sheet.js';

/** A top-level key to write: a block, or a section with its entries in order. */
export type Root = Block | { readonly key: string; readonly entries: readonly Block[] };

function printPlain(roots: readonly Root[]): string {
  return roots
    .map((root) => ('entries' in root ? `${root.key}:\n\n${root.entries.map(({ text }) => text).join('\n')}` : root.text))
    .join('\n');
}

/** Gives each block the lines that it has in a version with this `style`, and prints the others in that style. */
function printFormatted(roots: readonly Root[], style: Formatting, versions: Three<Formatting | undefined>): string {
  const spell = (text: string, place: Place, print: () => string): string => {
    const known = mapThree(versions, (own) => {
      const spelling = own?.spellings.get(text);
      return spelling && (spelling.place === place ? spelling.gap : style.gaps[place]) + spelling.lines;
    });
    return changedOrOurs(known) ?? known.ours ?? known.theirs ?? style.gaps[place] + print();
  };
  const spellBlock = (block: Block, place: Place): string =>
    spell(block.text, place, () => printBlock(block.key, valueOf(block), place === 'root' ? 0 : style.indent, style));
  const pieces = roots.flatMap((root) => {
    if (!('entries' in root)) return spellBlock(root, 'root');
    const line = `${root.key}:\n`;
    return [
      spell(line, 'root', () => line),
      ...root.entries.map((entry, index) => spellBlock(entry, index === 0 ? 'first entry' : 'entry')),
    ];
  });
  return pieces.join('').replace(/^\s*\n/, '');
}

/** Writes the YAML documents of a lockfile. A side that ran a formatter, or undid one, has changed the layout, and is followed. */
export function printSheets(sheets: readonly (readonly Root[])[], formattings: Three<Formatting | undefined>): string {
  const layouts = mapThree(formattings, (own) => own && JSON.stringify([own.indent, own.doubleQuotes, own.gaps]));
  const layout = changedOrOurs(layouts);
  const alike = mapThree(formattings, (own, version) => (layouts[version] === layout ? own : undefined));
  const style = alike.ours ?? alike.theirs;
  const documents = sheets.map((roots) => (style ? printFormatted(roots, style, alike) : printPlain(roots)));
  const footer = changedOrOurs(mapThree(alike, (own) => own?.footer ?? ''));
  return (documents.length > 1 ? `---\n${documents.join('\n---\n')}` : documents[0]!) + footer;
}
