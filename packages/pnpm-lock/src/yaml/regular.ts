import { readOddBlock } from './general.js';
import { blockPattern } from './grammar.js';
import { unquote } from './lines.js';
import { blockOf, SECTIONS, Sheet, type Block } from './sheet.js';

const BLOCKS = { 0: blockPattern(0), 2: blockPattern(2) };
const BLOCK_ENDS = { 0: /\n(?=\n\S|$)/g, 2: /\n(?=\n {0,2}\S|$)/g };
const SECTION = new RegExp(`(${[...SECTIONS].join('|')}):\\n\\n(?=  \\S)`, 'y');
const [LINE_FEED, SPACE] = [0x0a, 0x20];

function readBlock(text: string, at: number, indent: 0 | 2): Block | undefined {
  const pattern = BLOCKS[indent];
  pattern.lastIndex = at;
  const match = pattern.exec(text);
  if (match) return blockOf(unquote(match[1]!), match[0]);
  const end = BLOCK_ENDS[indent];
  end.lastIndex = at;
  return end.test(text) ? readOddBlock(text.slice(at, end.lastIndex), indent) : undefined;
}

/** The entries from `at` to the end of their section. One that is among the `known` is shared rather than read again. */
function readEntries(
  text: string,
  at: number,
  known: readonly ReadonlyMap<string, Block>[],
): { entries: Block[]; end: number } | undefined {
  const entries: Block[] = [];
  let previous: Block | undefined;
  do {
    let block = previous?.next;
    const end = block ? at + block.text.length : 0;
    if (!block || text.charCodeAt(end) !== LINE_FEED || !(text.charCodeAt(end + 3) > SPACE) || text.slice(at, end) !== block.text) {
      block = readBlock(text, at, 2);
      if (!block) return undefined;
      for (let index = 0; index < known.length; index++) {
        const twin = known[index]!.get(block.key);
        if (twin?.text === block.text) block = twin;
      }
      if (previous) previous.next = block;
    }
    entries.push((previous = block));
    at += block.text.length + 1;
  } while (text.charCodeAt(at) === SPACE);
  return { entries, end: at };
}

/**
 * Splits one document that is laid out as pnpm writes it; `undefined` for any other text.
 * It shares entries with its `relatives`, which saves time and lets a merge compare them by identity.
 */
export function readRegular(text: string, relatives: readonly Sheet[] = []): Sheet | undefined {
  const sheet = new Sheet();
  for (let at = 0; at < text.length;) {
    SECTION.lastIndex = at;
    const name = SECTION.exec(text)?.[1];
    if (name) {
      const alike = relatives.filter(({ roots }) => roots.get('lockfileVersion')?.text === sheet.roots.get('lockfileVersion')?.text);
      const section = readEntries(
        text,
        SECTION.lastIndex,
        alike.flatMap(({ sections }) => sections.get(name) ?? []),
      );
      if (!section) return undefined;
      sheet.addSection(name, section.entries);
      at = section.end;
      continue;
    }
    const block = readBlock(text, at, 0);
    if (!block) return undefined;
    if (!SECTIONS.has(block.key)) sheet.addRoot(block);
    else if (block.text === `${block.key}: {}\n`) sheet.addSection(block.key, []);
    else return undefined;
    at += block.text.length + 1;
  }
  return sheet;
}
