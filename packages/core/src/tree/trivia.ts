import { alignThree } from '../text/align.js';
import { linesOf } from '../text/draft.js';
import { mapThree, sideToTake, type Three } from '../three.js';
import type { Entry } from './nodes.js';

const withoutSpace = (text: string): string => text.replace(/\s+/g, '');
const sameWords = (a: string, b: string): boolean => withoutSpace(a) === withoutSpace(b);

/** Merges the text between values. New words beat new white space. `undefined` if both sides rewrote the same comment. */
export function mergeTrivia(texts: Three<string>): string | undefined {
  const side = sideToTake(texts) ?? sideToTake(texts, sameWords);
  if (side) return texts[side];
  // Lines of a block comment mean nothing apart.
  const standsAlone = (text: string): boolean => text.endsWith('\n') && /^(?:\s*(?:(?:#|\/\/|!).*|\/\*.*\*\/)?\r?\n)*$/.test(text);
  let merged = '';
  for (const region of alignThree(mapThree(texts, linesOf))) {
    if (typeof region === 'string') {
      merged += region;
      continue;
    }
    const parts = mapThree(region, (lines) => lines.join(''));
    const winner = sideToTake(parts) ?? sideToTake(parts, sameWords);
    if (winner) merged += parts[winner];
    else if (parts.base === '' && standsAlone(parts.ours) && standsAlone(parts.theirs))
      merged += [parts.ours, parts.theirs].sort().join('');
    else return undefined;
  }
  return merged;
}

/** Whether the entry holds a comment that `before`, the text it came from, does not. */
export function hasNewComment(entry: Entry, before: string): boolean {
  const { lead, indent, beforeComma, trail, value } = entry;
  const trivia = [lead, indent, beforeComma, trail];
  if (value.kind !== 'scalar') trivia.push(value.body.open, value.body.close);
  const isNew = (line: string): boolean => /[^\s[\]{}]/.test(line) && !before.includes(line.trim());
  if (trivia.some((text) => linesOf(text).some(isNew))) return true;
  return value.kind !== 'scalar' && value.body.entries.some((member) => hasNewComment(member, before));
}
