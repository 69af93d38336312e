import type { Draft } from '../format.js';
import { mapThree, type Three, type Version } from '../three.js';
import { alignThree } from './align.js';

/** Each line with its line end. */
export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The text that results from taking one version in every conflict. */
export function viewOf(draft: Draft, version: Version): string {
  return draft.map((piece) => (typeof piece === 'string' ? piece : piece[version])).join('');
}

/** Merges nothing: each half of the markers is that side's whole file. */
export function draftOfDifferences(texts: Three<string>): Draft {
  return alignThree(mapThree(texts, linesOf)).map((region) =>
    typeof region === 'string' ? region : mapThree(region, (lines) => lines.join('')),
  );
}

/**
 * Widens each conflict to whole lines. Conflicts that then touch become one, since a separator
 * in one may depend on what is chosen in the next.
 */
export function widenToLines(draft: Draft): Draft {
  const pieces: (string | Three<string>)[] = [];
  let settled = '';
  let block: Three<string> | undefined;
  for (const piece of draft) {
    if (typeof piece !== 'string') {
      const lineStart = settled.lastIndexOf('\n') + 1;
      if (lineStart > 0) pieces.push(settled.slice(0, lineStart));
      const [before, indent] = [block, settled.slice(lineStart)];
      block = mapThree(piece, (text, version) => (before?.[version] ?? indent) + text);
      settled = '';
    } else if (!block) {
      settled += piece;
    } else if (piece !== '') {
      const whole = Object.values(block).every((text: string) => text === '' || text.endsWith('\n'));
      const cut = whole ? 0 : piece.indexOf('\n') + 1 || piece.length;
      block = mapThree(block, (text) => text + piece.slice(0, cut));
      settled = piece.slice(cut);
      if (settled !== '') {
        pieces.push(block);
        block = undefined;
      }
    }
  }
  pieces.push(block ?? settled);
  return pieces;
}
