import type { EntryPath, Three } from '@drivers/core';
import { printEntry, type Node } from '@drivers/core/internal';
import { quotesOf } from './edit.js';
import type { Placed } from './keys.js';

/** One thing that a definition says. */
export interface Field {
  readonly path: EntryPath;
  readonly value: string;
  /** Holds the value, perhaps among others: `"group:name:version"` holds two fields. */
  readonly node: Node;
  readonly isVersion: boolean;
}

export type Fields = ReadonlyMap<string, Field>;

/** A version, a library or a setting, apart from how many entries spell it and where they are. */
export interface Definition {
  readonly path: EntryPath;
  readonly entries: readonly Placed[];
  /** Equal for two definitions whose entries the tree merge will match one by one. */
  readonly place: string;
  readonly fields: Fields;
}

export type Definitions = Three<Definition | undefined>;

export function sameFields(a: Definition | undefined, b: Definition | undefined): boolean {
  if (!a || !b) return a === b;
  return a.fields.size === b.fields.size && [...a.fields].every(([name, { value }]) => b.fields.get(name)?.value === value);
}

export function isUntouched(base: Definition | undefined, side: Definition | undefined): boolean {
  const textOf = (definition: Definition | undefined): string | undefined =>
    definition?.entries.map(({ entry }) => printEntry(entry, false)).join('');
  return base?.place === side?.place && textOf(base) === textOf(side);
}

/** The text of its values with what they say left out. */
export function spellingOf({ entries, fields }: Definition): string {
  const nodes = new Set([...fields.values()].map(({ node }) => node));
  const text = entries.map(({ entry }) => entry.value.text).join();
  return [...nodes].reduce((rest, node) => rest.replace(node.text, quotesOf(node) ?? ''), text);
}

export function commentsOf(definition: Definition | undefined): string {
  return (
    definition?.entries
      .map(({ entry }) => entry.lead + entry.trail)
      .join('')
      .replace(/\s/g, '') ?? ''
  );
}
