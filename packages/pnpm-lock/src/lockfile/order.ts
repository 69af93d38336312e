import { byCodeUnit, sameSequence } from '@drivers/core/internal';
import type { Mapping } from '../yaml/value.js';
import type { Major } from './keys.js';

const FIELDS = (
  'resolution id name version engines cpu os libc deprecated hasBin prepare requiresBuild bundleDependencies ' +
  'peerDependencies peerDependenciesMeta dependencies optionalDependencies transitivePeerDependencies dev optional'
).split(' ');

/** How pnpm 8 and 9 order an importer's fields. Later versions sort them. */
const IMPORTER_FIELDS = ['dependencies', 'optionalDependencies', 'devDependencies', 'dependenciesMeta'];

const ROOTS = [
  ...'lockfileVersion settings neverBuiltDependencies onlyBuiltDependencies catalogs overrides'.split(' '),
  ...'packageExtensionsChecksum pnpmfileChecksum patchedDependencies'.split(' '),
  ...IMPORTER_FIELDS,
  'importers',
  'packages',
];

/** The listed keys come first, and the others are sorted. */
function ranked(keys: Iterable<string>, ranking: readonly string[]): string[] {
  const rank = (key: string): number => (ranking.includes(key) ? ranking.indexOf(key) : ranking.length);
  return [...keys].sort((a, b) => rank(a) - rank(b) || byCodeUnit(a, b));
}

/** The versions of pnpm differ, so the examples that have all the keys are followed, if they agree. */
function like(keys: readonly string[], examples: readonly (readonly string[])[], ranking: readonly string[]): string[] {
  const [first, ...others] = examples
    .filter((example) => keys.every((key) => example.includes(key)))
    .map((example) => ranked(keys, example));
  return first && others.every((other) => sameSequence(first, other)) ? first : ranked(keys, ranking);
}

export function inFieldOrder(fields: Mapping): Mapping {
  return new Map(ranked(fields.keys(), FIELDS).map((key) => [key, fields.get(key)!]));
}

export function orderRoots(keys: readonly string[], examples: readonly (readonly string[])[]): string[] {
  return like(keys, examples, ROOTS);
}

export function orderImporterFields(major: Major, keys: readonly string[], examples: readonly (readonly string[])[]): string[] {
  const isSorted = (example: readonly string[]): boolean => example.every((key, index) => index === 0 || example[index - 1]! < key);
  return like(keys, examples, major === 9 && examples.every(isSorted) ? [] : IMPORTER_FIELDS);
}
