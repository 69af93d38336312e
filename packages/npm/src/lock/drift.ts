import type { EntryPath, Note } from '@drivers/core';
import type { Manifest } from '../manifest.js';

/** A package's specifiers by name, from one section of a manifest. Anything else in it is left out. */
export function specifiersIn(manifest: Manifest, section: string): Map<string, string> {
  const value = manifest[section];
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

/** Reads a `package.json`; a string says why it cannot be used. */
export function readManifest(text: string | undefined): Manifest | string {
  if (text === undefined) return 'is missing';
  try {
    const value: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Manifest) : 'is not a JSON object';
  } catch {
    return 'is not valid JSON';
  }
}

/** Where the specifiers that a lockfile `recorded` under `entry` differ from those `declared` in the manifest at `path`. */
export function driftFromManifest(
  declared: ReadonlyMap<string, string>,
  recorded: ReadonlyMap<string, string>,
  entry: EntryPath,
  path: string,
): Note[] {
  return [...new Set([...declared.keys(), ...recorded.keys()])]
    .filter((name) => declared.get(name) !== recorded.get(name))
    .map((name) => {
      const asked = declared.has(name) ? `asks for ${declared.get(name)}` : 'does not list it here';
      const locked = recorded.has(name) ? `records ${recorded.get(name)}` : 'does not list it here';
      return { entry: [...entry, name], message: `${path} ${asked}, but the lockfile ${locked}` };
    });
}
