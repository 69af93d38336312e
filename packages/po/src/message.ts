import { linesOf } from '@drivers/core/internal';
import { keyOf } from './keys.js';
import { lineEndOf, STRING, unquote } from './strings.js';

/** What an entry says about its message, apart from the translation. Each text is whole lines. */
export interface Annotations {
  readonly comments: string;
  readonly extracted: string;
  readonly references: string;
  /** Without `fuzzy`, which belongs to the translation. */
  readonly flags: readonly string[];
}

/** An entry taken apart. */
export interface Message extends Annotations {
  readonly obsolete: boolean;
  readonly fuzzy: boolean;
  /** The `#|` lines. */
  readonly previous: string;
  /** The lines from `msgctxt` or `msgid` on. */
  readonly body: string;
  readonly id: string;
  readonly plural: string | undefined;
  readonly forms: readonly string[];
}

/** A message as a version has it. */
export interface WrittenMessage extends Message {
  readonly text: string;
  readonly flagLines: string;
}

interface Field {
  readonly keyword: string;
  /** The quoted strings, with the white space before and between them. */
  readonly source: string;
  readonly offset: number;
}

const FIELD = new RegExp(String.raw`(\s*)(msg[a-z_]+)(?:\s*\[[\s\d]+\])?((?:\s*${STRING})+)`, 'gy');
const BODY_START = /(?<=^|\n)[ \t]*(?:#~[ \t]*)?msg/;

/** Takes `#~`, `#|` and `#~|` off the start of each line. */
export function uncomment(lines: string): string {
  return lines.replace(/(?<=^|\n)[ \t]*#(?:~\|?|\|) ?/g, '');
}

export function fieldsOf(lines: string): Field[] {
  const fields: Field[] = [];
  const text = lines.includes('#') ? uncomment(lines) : lines;
  for (let match = FIELD.exec(text); match; match = FIELD.exec(text)) {
    fields.push({ keyword: match[2]!, source: match[3]!, offset: match.index + match[1]!.length });
  }
  return fields;
}

function valueOf(fields: readonly Field[], keyword: string): string | undefined {
  const field = fields.find((each) => each.keyword === keyword);
  return field && unquote(field.source);
}

export function readMessage(text: string): WrittenMessage {
  const bodyStart = text.search(BODY_START);
  let [comments, extracted, references, flagLines, previous] = ['', '', '', '', ''];
  for (const line of linesOf(text.slice(0, bodyStart))) {
    const mark = line.trimStart();
    if (mark.startsWith('#:')) references += line;
    else if (mark.startsWith('#.')) extracted += line;
    else if (mark.startsWith('#,')) flagLines += line;
    else if (mark.startsWith('#|') || mark.startsWith('#~|')) previous += line;
    else comments += line;
  }
  const flags = flagLines.split(/#?,/).map((flag) => flag.trim());
  const body = text.slice(bodyStart);
  const fields = fieldsOf(body);
  return {
    text,
    comments,
    extracted,
    references,
    flagLines,
    previous,
    body,
    flags: flags.filter((flag) => flag !== '' && flag !== 'fuzzy'),
    fuzzy: flags.includes('fuzzy'),
    obsolete: body.trimStart().startsWith('#'),
    id: valueOf(fields, 'msgid')!,
    plural: valueOf(fields, 'msgid_plural'),
    forms: fields.filter(({ keyword }) => keyword === 'msgstr').map(({ source }) => unquote(source)),
  };
}

export function isEmpty({ forms }: Message): boolean {
  return forms.every((form) => form === '');
}

/** The key of the message that the `#|` lines name. */
export function previousKey({ previous }: Message): string | undefined {
  const fields = fieldsOf(previous);
  const id = valueOf(fields, 'msgid');
  return id === undefined ? undefined : keyOf(valueOf(fields, 'msgctxt'), id);
}

/** `message` with the msgstr strings of `donor`, as they were written. The last is repeated to reach `count` forms. */
export function withFormsOf(message: Message, donor: Message, count: number): Message {
  const isForm = ({ keyword }: Field): boolean => keyword === 'msgstr';
  const sources = fieldsOf(donor.body).filter(isForm);
  const picks = Array.from({ length: count }, (_, index) => Math.min(index, sources.length - 1));
  const lines = picks.map((pick, index) => `msgstr${message.plural === undefined ? '' : `[${index}]`}${sources[pick]!.source}`);
  const lineEnd = lineEndOf(message.body);
  const body = uncomment(message.body).slice(0, fieldsOf(message.body).find(isForm)!.offset) + lines.join(lineEnd) + lineEnd;
  return { ...message, body, forms: picks.map((pick) => donor.forms[pick]!) };
}
