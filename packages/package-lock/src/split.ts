// The versions of a lockfile share most of their entries. Reading each text once also makes equal entries one object.
import type { Entry } from './graph/entry.js';
import { isObject, type JsonObject } from './json.js';

interface Member {
  readonly location: string;
  readonly entry: Entry;
  readonly spelling: string;
  /** Of its text, key included. */
  readonly length: number;
  /** What another version has at this location. */
  readonly rival: Member | undefined;
}

/** What the files of one merge have read so far, by the text of the key. */
export type KnownMembers = Map<string, Member>;

export interface Split {
  readonly data: JsonObject;
  /** The text of each entry of `packages`. */
  readonly spellings: ReadonlyMap<unknown, string>;
}

/** One level of the file's indentation; empty for a file on one line. */
export function indentOf({ text }: { readonly text: string }): string {
  return /^\s*\{\s*\n([ \t]*)"/.exec(text)?.[1] ?? '';
}

/** The member that starts at `at` and ends with `closing`. Equal text is always valid, since it has been parsed before. */
function memberAt(text: string, at: number, closing: string, known: KnownMembers): Member | undefined {
  const keyEnd = text.indexOf('": {', at) + 1;
  const key = text.slice(at, keyEnd);
  const first = known.get(key);
  for (let member = first; member; member = member.rival) {
    if (text.slice(keyEnd + 2, keyEnd + 2 + member.spelling.length) === member.spelling) return member;
  }
  const end = text[keyEnd + 3] === '}' ? keyEnd + 4 : text.indexOf(closing, keyEnd) + closing.length;
  if (keyEnd <= at || end < keyEnd) return undefined;
  const spelling = text.slice(keyEnd + 2, end);
  const location = first?.location ?? (JSON.parse(key) as string);
  const member = { location, entry: JSON.parse(spelling) as Entry, spelling, length: end - at, rival: first };
  known.set(key, member);
  return member;
}

function splitOrThrow(text: string, known: KnownMembers): Split | undefined {
  const indent = indentOf({ text });
  const head = `\n${indent}"packages": {`;
  const start = indent === '' ? -1 : text.indexOf(head);
  if (start === -1) return undefined;

  const [opening, closing] = [`\n${indent}${indent}"`, `\n${indent}${indent}}`];
  const packages: Record<string, Entry> = Object.create(null);
  const spellings = new Map<unknown, string>();
  let at = start + head.length;
  for (let more = true; more; at += Number(more)) {
    const member = text.startsWith(opening, at) ? memberAt(text, at, closing, known) : undefined;
    if (!member) return undefined;
    packages[member.location] = member.entry;
    spellings.set(member.entry, member.spelling);
    at += member.length;
    more = text[at] === ',';
  }
  if (!text.startsWith(`\n${indent}}`, at)) return undefined;

  // The stand-in proves that what was cut out is the top level's `packages`.
  const rest: unknown = JSON.parse(`${text.slice(0, start + head.length)}"": ${at}${text.slice(at)}`);
  return isObject(rest) && isObject(rest.packages) && rest.packages[''] === at ? { data: { ...rest, packages }, spellings } : undefined;
}

/** Reads a file in npm's layout entry by entry. `undefined` for any other layout, and for invalid JSON. */
export function split(text: string, known: KnownMembers): Split | undefined {
  try {
    return splitOrThrow(text, known);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
