import { ParseError, type FileContext } from '@drivers/core';
import { checkDepth, UnsupportedError } from '@drivers/core/internal';
import type { Entry } from './graph/entry.js';
import { Lockfile } from './graph/lockfile.js';
import { isObject } from './json.js';
import { split, type KnownMembers } from './split.js';

/** Every step of one merge gets the same context. */
const knownByMerge = new WeakMap<FileContext, KnownMembers>();

/** Old releases of npm wrote `"resolved": false`. */
const isNotText = (value: unknown): boolean => typeof value !== 'string' && Boolean(value);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const marker = text.search(/^(?:<{7}|={7}|>{7})/m);
    if (marker !== -1) throw new ParseError('a conflict marker', marker);
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const cause = message.replace(/(?: in JSON)? at position .*|, (?:\.\.\.)?".*/s, '');
    throw new ParseError(`not JSON: ${cause[0]!.toLowerCase()}${cause.slice(1)}`, position === undefined ? undefined : Number(position));
  }
}

function validateEntry(location: string, entry: unknown): void {
  if (!isObject(entry)) throw new ParseError(`the entry "${location}" is not an object`);
  const { name, version, resolved, integrity } = entry;
  if (isNotText(name) || isNotText(version) || isNotText(resolved) || isNotText(integrity)) {
    const field = ['name', 'version', 'resolved', 'integrity'].find((key) => isNotText(entry[key]));
    throw new ParseError(`the ${field} of "${location}" is not a string`);
  }
  if (location.length > 1000) checkDepth(location.split('/').length, 0);
}

export function parse(text: string, context: FileContext): Lockfile {
  if (!knownByMerge.has(context)) knownByMerge.set(context, new Map());
  const { data, spellings } = split(text, knownByMerge.get(context)!) ?? { data: parseJson(text) };
  if (!isObject(data) || data.lockfileVersion === undefined) {
    throw new UnsupportedError('no lockfileVersion, and only versions 2 and 3 are merged');
  }
  if (data.lockfileVersion !== 2 && data.lockfileVersion !== 3) {
    throw new UnsupportedError(`lockfileVersion ${JSON.stringify(data.lockfileVersion)}, and only versions 2 and 3 are merged`);
  }
  const { packages } = data;
  if (!isObject(packages)) throw new ParseError('it has no "packages" map');
  for (const location in packages) validateEntry(location, packages[location]);
  return new Lockfile(text, data, packages as Record<string, Entry>, spellings);
}
