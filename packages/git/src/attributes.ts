import type { MergeOptions } from '@drivers/core';
import { fieldsOf, tryGit } from './run-git.js';
import { UsageError } from './usage-error.js';

const NAMES = ['merge', 'merge-ours', 'merge-theirs', 'merge-versions', 'conflict-marker-size'] as const;

/** A value, `set` or `unset`. An unspecified attribute is left out. */
export type Attributes = Partial<Record<(typeof NAMES)[number], string>>;

/** Reads the output of `git check-attr -z`. */
export function parseAttributes(paths: readonly string[], listing: string | undefined): Map<string, Attributes> {
  const found = new Map<string, Attributes>(paths.map((path) => [path, {}]));
  const fields = fieldsOf(listing);
  for (let at = 0; at < fields.length; at += 3) {
    const [path, name, value] = fields.slice(at, at + 3) as [string, keyof Attributes, string];
    if (value !== 'unspecified') found.set(path, { ...found.get(path), [name]: value });
  }
  return found;
}

/** Asks git, which alone knows the precedence and the macros. Outside a repository nothing has attributes. */
export function readAttributes(paths: readonly string[], cwd?: string): Map<string, Attributes> {
  return parseAttributes(
    paths,
    tryGit(['check-attr', '-z', '--stdin', ...NAMES], { cwd, input: paths.map((path) => `${path}\0`).join('') }),
  );
}

/** Reads a path's attributes when they are first asked for. */
export function attributeReader(read = (path: string) => readAttributes([path])): (path: string) => Attributes {
  const known = new Map<string, Attributes>();
  return (path) => {
    if (!known.has(path)) known.set(path, read(path).get(path)!);
    return known.get(path)!;
  };
}

export function optionsOf(attributes: Attributes): MergeOptions {
  const pointers = (value: string | undefined): string[] =>
    value === undefined || value === 'unset' ? [] : value === 'set' ? ['*'] : value.split(',');
  const versions = attributes['merge-versions'] === 'unset' ? undefined : attributes['merge-versions'];
  if (versions !== undefined && versions !== 'highest' && versions !== 'conflict') {
    throw new UsageError(`the merge-versions attribute must be highest or conflict, not ${versions}`);
  }
  return { ours: pointers(attributes['merge-ours']), theirs: pointers(attributes['merge-theirs']), versions };
}
