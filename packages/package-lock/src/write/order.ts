import { byCodeUnit, likeNpm } from '@drivers/core/internal';
import { isObject, type JsonObject } from '../json.js';

const FIRST_KEYS = ['name', 'version', 'lockfileVersion', 'resolved', 'integrity', 'requires', 'packages', 'dependencies'];

function rankOf(key: string): number {
  const rank = FIRST_KEYS.indexOf(key);
  return rank === -1 ? FIRST_KEYS.length : rank;
}

/** npm puts the first keys first in every map, even where they name a package. Lower case goes before upper. */
export function compareKeys(a: string, b: string): number {
  return rankOf(a) - rankOf(b) || likeNpm(a, b) || byCodeUnit(b, a);
}

export function sortedLikeNpm(keys: string[]): string[] {
  return keys.sort(compareKeys);
}

/** Orders one level as npm writes it, with objects last, and leaves out what is `undefined`. */
export function withKeysInNpmOrder(object: JsonObject, inner = (value: unknown): unknown => value): JsonObject {
  const keys = Object.keys(object).filter((key) => object[key] !== undefined);
  keys.sort((a, b) => Number(isObject(object[a])) - Number(isObject(object[b])) || compareKeys(a, b));
  return Object.fromEntries(keys.map((key) => [key, inner(object[key])]));
}

export function inNpmOrder(object: JsonObject): JsonObject {
  return withKeysInNpmOrder(object, (value) => (isObject(value) ? inNpmOrder(value) : value));
}
