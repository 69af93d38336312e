import { ParseError, type FileContext } from '@drivers/core';
import { UnsupportedError, type Entry } from '@drivers/core/internal';
import { NPM_LOCKFILES } from './internal.js';
import { loadJsonc } from './load-jsonc.cjs';
import { outline } from './outline.js';
import { readTree } from './tree.js';

export interface JsonDocument {
  readonly text: string;
  readonly root: Entry;
  /** False if it has comments or trailing commas. */
  readonly isStrict: boolean;
  /** The keys in the text, repeats included. */
  readonly keyCount: number;
}

export const fileName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

function parseStrictly(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function validateWithComments(text: string): void {
  const { printParseErrorCode, visit } = loadJsonc();
  const onError = (code: number, offset: number): never => {
    const cause = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new ParseError(/^(?:<{7}|={7}|>{7})/.test(text.slice(offset, offset + 7)) ? 'a conflict marker' : `not JSON: ${cause}`, offset);
  };
  visit(text, { onError }, { allowTrailingComma: true });
}

function isNpmLockfile(path: string, value: unknown): boolean {
  const has = (key: string): boolean => typeof value === 'object' && value !== null && key in value;
  return NPM_LOCKFILES.includes(fileName(path)) || (has('lockfileVersion') && (has('packages') || has('dependencies')));
}

export function parse(text: string, { path }: FileContext): JsonDocument {
  if (!/\S/.test(text)) throw new ParseError('not JSON: the file is empty');
  const { ends, keyCount } = outline(text);
  const strict = parseStrictly(text);
  if (strict === undefined) validateWithComments(text);
  if (isNpmLockfile(path, strict)) throw new UnsupportedError('an npm lockfile, which only drivers-package-lock can merge');
  return { text, root: readTree(text, ends), isStrict: strict !== undefined, keyCount };
}
