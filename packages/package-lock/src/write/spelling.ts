import type { Lockfile } from '../graph/lockfile.js';

/** One level of the file's indentation; empty for a file on one line. */
export function indentOf({ text }: Lockfile): string {
  return /^\s*\{\s*\n([ \t]*)"/.exec(text)?.[1] ?? '';
}

/** The text of each entry of `packages`, by the entry. Empty unless every entry starts on a line of its own, at its depth. */
export function spellingsOf(lockfile: Lockfile, indent: string): Map<unknown, string> {
  const { text, entries } = lockfile;
  const spellings = new Map<unknown, string>();
  let at = indent === '' ? -1 : text.indexOf(`\n${indent}"packages": {`);
  if (at === -1) return spellings;
  at = text.indexOf('\n', at + 1);
  const [opening, closing] = [`\n${indent}${indent}"`, `\n${indent}${indent}}`];
  for (const location in entries) {
    const head = `${opening}${location}": `;
    if (!text.startsWith(head, at)) return new Map();
    const start = at + head.length;
    const end = text.startsWith('{}', start) ? start + 2 : text.indexOf(closing, start) + closing.length;
    if (end < start) return new Map();
    spellings.set(entries[location], text.slice(start, end));
    at = end + Number(text[end] === ',');
  }
  return text.startsWith(`\n${indent}}`, at) ? spellings : new Map();
}
