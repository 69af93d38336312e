// The versions of a lockfile share most of their entries. Reading each text once also makes equal entries one object.
import type { Entry } from './graph/entry.js';
import { isObject, type JsonObject } from './json.js';

interface Member {
  readonly location: string;
  readonly entry: Entry;
  readonly spelling: string;
}

/** What the files of one merge have read so far, by its text. */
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

function readMember(text: string, valueStart: number, known: KnownMembers): Member {
  const spelling = text.slice(valueStart);
  const member = { location: JSON.parse(text.slice(0, valueStart - 2)) as string, entry: JSON.parse(spelling) as Entry, spelling };
  known.set(text, member);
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
    const valueStart = text.indexOf('": {', at) + 3;
    const end = text[valueStart + 1] === '}' ? valueStart + 2 : text.indexOf(closing, valueStart) + closing.length;
    if (!text.startsWith(opening, at) || valueStart < at || end < valueStart) return undefined;
    const own = text.slice(at, end);
    const { location, entry, spelling } = known.get(own) ?? readMember(own, valueStart - at, known);
    packages[location] = entry;
    spellings.set(entry, spelling);
    more = text[(at = end)] === ',';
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
