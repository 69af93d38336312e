import { posix } from 'node:path';

/** The lockfile's major version: 6 is what pnpm 8 writes, 9 what pnpm 9 and later write. */
export type Major = 6 | 9;

export const CLOSING_PARENTHESIS = 0x29;

/** A key is a package's id, then its patch and its peers in parentheses: `a@1.0.0(patch_hash=…)(react@19.0.0)`. */
export function suffixStart(key: string): number {
  if (key.charCodeAt(key.length - 1) !== CLOSING_PARENTHESIS) return key.length;
  const first = key.indexOf('(');
  const colon = key.indexOf(':');
  if (first !== -1 && (colon === -1 || colon > first)) return first;
  // A path or a URL may have parentheses of its own.
  let depth = 0;
  for (let at = key.length - 1; at >= 0; at--) {
    if (key[at] === ')') depth++;
    else if (key[at] === '(') depth--;
    else if (depth === 0) return at + 1;
  }
  return key.length;
}

/** What stands in each outermost pair of parentheses. */
export function suffixParts(key: string): string[] {
  const parts: string[] = [];
  for (let at = suffixStart(key), start = at, depth = 0; at < key.length; at++) {
    if (key[at] === '(' && depth++ === 0) start = at + 1;
    if (key[at] === ')' && --depth === 0) parts.push(key.slice(start, at));
  }
  return parts;
}

/** The package that a key is an instance of. A registry package has the same id in both major versions. */
export function idOf(key: string): string {
  if (key[0] === '/') return key.slice(1, suffixStart(key));
  return key.charCodeAt(key.length - 1) !== CLOSING_PARENTHESIS || isLink(key) ? key : key.slice(0, suffixStart(key));
}

export function patchOf(key: string): string | undefined {
  const start = suffixStart(key);
  return key.startsWith('(patch_hash=', start) ? key.slice(start + '(patch_hash='.length, key.indexOf(')', start)) : undefined;
}

/** Splits `name@rest`, minding the `@` of a scope. */
export function splitName(text: string): { name: string; rest: string | undefined } {
  const at = text.indexOf('@', 1);
  return at === -1 ? { name: text, rest: undefined } : { name: text.slice(0, at), rest: text.slice(at + 1) };
}

export function isLink(key: string): boolean {
  return key.startsWith('link:');
}

/** The key that a dependency called `name` refers to. An alias spells it out; anything else leaves out the name. */
export function keyOfReference(major: Major, name: string, reference: string): string {
  if (isLink(reference)) return reference;
  if (major === 6) return /^[^(]*[/:]/.test(reference) ? reference : `/${name}@${reference}`;
  return /^[^:(]*@/.test(reference) ? reference : `${name}@${reference}`;
}

export function referenceTo(major: Major, name: string, key: string): string {
  const prefix = major === 6 ? `/${name}@` : `${name}@`;
  return key.startsWith(prefix) ? key.slice(prefix.length) : key;
}

const isAbsolute = (path: string): boolean => /^(?:\/|[a-z]:)/i.test(path);

/** An importer writes links from its own folder, a package from the lockfile's. */
export function linkFromRoot(importer: string, link: string): string {
  const path = link.slice('link:'.length);
  return isAbsolute(path) ? link : `link:${posix.join(importer, path)}`;
}

export function linkFromImporter(importer: string, link: string): string {
  const path = link.slice('link:'.length);
  // The made-up root leaves room for folders above the lockfile's.
  const root = '/_'.repeat(32);
  return isAbsolute(path) ? link : `link:${posix.relative(posix.join(root, importer), posix.join(root, path))}`;
}
