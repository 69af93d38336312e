// npm settles markers by parsing each half, and also the text outside the blocks, so all three must be JSON.
// It then merges the halves field by field, so an installed package is always in a block whole.
import type { Draft, Three } from '@drivers/core';
import { mapThree } from '@drivers/core/internal';
import { isObject, objectAt, sameJson, type JsonObject } from '../json.js';
import { compareKeys } from './order.js';

export interface Printer {
  readonly indent: string;
  value(value: unknown, depth: number): string;
}

type Maps = Three<JsonObject>;

const has = (map: JsonObject, key: string): boolean => Object.hasOwn(map, key);
const isFilled = (value: unknown): boolean => isObject(value) && Object.keys(value).length > 0;
const unclosed = (text: string): string => text.slice(0, text.lastIndexOf('\n') + 1);

/** A package, or its record in the mirror. Two releases at one location have no common ancestor. */
function isInstalled(path: readonly string[]): boolean {
  return path.length === 2 && (path[0] === 'dependencies' || /(?:^|\/)node_modules\//.test(path[1]!));
}

/** The keys of both halves, in npm's order. */
function keysOf({ ours, theirs }: Maps): string[] {
  const isLast = (key: string): number => Number(isObject(has(ours, key) ? ours[key] : theirs[key]));
  return [...new Set([...Object.keys(ours), ...Object.keys(theirs)])].sort((a, b) => isLast(a) - isLast(b) || compareKeys(a, b));
}

/** The lines between the braces of a map whose halves differ. */
export function draftOfMaps(maps: Maps, printer: Printer, path: readonly string[] = []): Draft {
  const depth = path.length + 1;
  const margin = printer.indent.repeat(depth);
  const head = (key: string): string => `${margin}${JSON.stringify(key)}: `;
  const members = (keys: readonly string[]): Three<string[]> =>
    mapThree(maps, (map, version) =>
      keys
        .filter((key) => has(map, key) && !(version === 'base' && isInstalled([...path, key])))
        .map((key) => head(key) + printer.value(map[key], depth)),
    );
  const isSame = (key: string): boolean => has(maps.ours, key) && has(maps.theirs, key) && sameJson(maps.ours[key], maps.theirs[key]);
  const opens = (key: string): boolean =>
    !isInstalled([...path, key]) && isFilled(objectAt(maps.ours, key)) && isFilled(objectAt(maps.theirs, key));

  const keys = keysOf(maps);
  const last = keys.findLastIndex((key) => isSame(key) || opens(key));
  const tail = keys.slice(last + 1);
  // The comma before a last member belongs to the block. Only a closing brace has a line of its own to put it on.
  const endsInBrace = (key: string): boolean => Object.values(maps).every((map: JsonObject) => !has(map, key) || isFilled(map[key]));
  if (tail.length > 0 && (last === -1 || !keys.slice(last).every(endsInBrace))) {
    return [mapThree(members(keys), (lines) => (lines.length > 0 ? `${lines.join(',\n')}\n` : ''))];
  }

  const draft = keys.slice(0, last + 1).flatMap((key, index): Draft => {
    const end = index < last ? ',\n' : '\n';
    const isOpenEnded = index === last && tail.length > 0;
    if (isSame(key)) {
      const text = head(key) + printer.value(maps.ours[key], depth);
      return [isOpenEnded ? unclosed(text) : text + end];
    }
    if (!opens(key)) return [mapThree(members([key]), (lines) => lines.map((line) => line + end).join(''))];
    const inner = draftOfMaps(
      mapThree(maps, (map) => objectAt(map, key) ?? {}),
      printer,
      [...path, key],
    );
    return [`${head(key)}{\n`, ...inner, isOpenEnded ? '' : `${margin}}${end}`];
  });
  if (tail.length === 0) return draft;
  return [
    ...draft,
    mapThree(members(tail), (lines) => (lines.length > 0 ? unclosed(`${margin}},\n${lines.join(',\n')}`) : '')),
    `${margin}}\n`,
  ];
}
