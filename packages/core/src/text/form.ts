import { changedOrOurs, mapThree, VERSIONS, type Three } from '../three.js';

const BYTE_ORDER_MARK = '\uFEFF';

type LineEnd = '\n' | '\r\n' | '\r';

/** How a file was saved, apart from what it says. Formats never see it. */
export interface Form {
  readonly byteOrderMark: boolean;
  readonly lineEnd: LineEnd;
  readonly finalNewline: boolean;
}

/** `undefined` for a text of one unfinished line, which has no opinion. */
function lineEndOf(text: string): LineEnd | 'mixed' | undefined {
  if (!text.includes('\r')) return text.includes('\n') ? '\n' : undefined;
  if (!text.includes('\n')) return '\r';
  return /\r(?!\n)|(?<!\r)\n/.test(text) ? 'mixed' : '\r\n';
}

/** Takes the form off three texts, and merges it. Mixed line ends stay in the text, each with its line. */
export function splitForm(saved: Three<string>): { texts: Three<string>; form: Form } {
  const marked = mapThree(saved, (text) => text.startsWith(BYTE_ORDER_MARK));
  const ends = mapThree(saved, lineEndOf);
  const mixed = VERSIONS.some((version) => ends[version] === 'mixed');
  const bodies = mapThree(saved, (text, version) => {
    const body = marked[version] ? text.slice(1) : text;
    return mixed || ends[version] === '\n' ? body : body.replace(/\r\n?/g, '\n');
  });
  const lineEnd = changedOrOurs(mapThree(ends, (end) => end ?? ends.base ?? ends.ours ?? ends.theirs ?? '\n'));
  return {
    texts: mapThree(bodies, (body) => (body.endsWith('\n') ? body : `${body}\n`)),
    form: {
      byteOrderMark: changedOrOurs(marked),
      lineEnd: mixed || lineEnd === 'mixed' ? '\n' : lineEnd,
      finalNewline: changedOrOurs(mapThree(bodies, (body) => body.endsWith('\n'))),
    },
  };
}

export function applyForm(text: string, { byteOrderMark, lineEnd, finalNewline }: Form): string {
  const body = finalNewline ? text : text.replace(/\r?\n$/, '');
  return (byteOrderMark ? BYTE_ORDER_MARK : '') + (lineEnd === '\n' ? body : body.replaceAll('\n', lineEnd));
}

/** One text as a format expects it. */
export function withoutForm(text: string): string {
  return splitForm({ base: '', ours: text, theirs: '' }).texts.ours;
}
