import { sideToTake, type MergeContext, type Note, type Sides } from '@drivers/core';
import { containerOf, entryOf, mapSides, serialiseTree, viewOf, type Node } from '@drivers/core/internal';
import { mergeManifestTree } from './manifest-rules.js';

/** The fields of a `package.json`, or as many of them as a lockfile records. */
export type Manifest = Readonly<Record<string, unknown>>;

export interface MergedManifest {
  /** Takes ours wherever there is a conflict. */
  readonly manifest: Manifest;
  readonly choices: readonly Note[];
  readonly conflicts: readonly Note[];
}

function nodeOf(value: unknown): Node {
  if (typeof value !== 'object' || value === null) {
    return { kind: 'scalar', text: JSON.stringify(value), value: String(value), type: typeof value === 'string' ? 'string' : 'other' };
  }
  const isList = Array.isArray(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  const entries = members.map(([key, member], index) =>
    entryOf(nodeOf(member), { comma: index < members.length - 1, ...(!isList && { key, head: `${JSON.stringify(key)}:` }) }),
  );
  return containerOf(isList ? 'list' : 'map', { open: isList ? '[' : '{', entries, close: isList ? ']' : '}', commas: 'required' });
}

/** Merges a project's fields as the `package.json` at `path` will be merged, under that file's options. Reports nothing itself. */
export function mergeManifest(manifests: Sides<Manifest>, path: string, { options }: Pick<MergeContext, 'options'>): MergedManifest {
  const [choices, conflicts]: [Note[], Note[]] = [[], []];
  const unchanged = sideToTake(mapSides(manifests, (manifest) => JSON.stringify(manifest)));
  if (unchanged) return { manifest: manifests[unchanged], choices, conflicts };

  const context: MergeContext = { path, options, choice: (note) => choices.push(note), conflict: (note) => conflicts.push(note) };
  const merged = mergeManifestTree(
    mapSides(manifests, (manifest) => entryOf(nodeOf(manifest))),
    context,
  );
  return { manifest: JSON.parse(viewOf(serialiseTree(merged), 'ours')) as Manifest, choices, conflicts };
}
