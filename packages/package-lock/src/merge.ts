import { sideToTake, type MergeContext, type Note, type Side, type Sides, type Three } from '@drivers/core';
import { mapThree, SIDES } from '@drivers/core/internal';
import type { Entry } from './graph/entry.js';
import { Lockfile } from './graph/lockfile.js';
import { sameJson, type JsonObject } from './json.js';
import { Attempt, Impasse } from './merge/attempt.js';
import { buildTree } from './merge/build.js';
import { mergeHeader } from './merge/header.js';
import { mirrorOf } from './merge/mirror.js';
import { checkNewOverrides } from './merge/overrides.js';
import { mergeProjects } from './merge/projects.js';
import { finalEntries } from './merge/reflag.js';
import type { MergedLockfile } from './serialise.js';
import { sortedLikeNpm, withKeysInNpmOrder } from './write/order.js';

interface Solution {
  readonly data: JsonObject;
  readonly choices: readonly Note[];
  readonly conflicts: readonly Note[];
}

/** npm links into an installed package for its `file:` dependencies, and to cut a circle. Such a tree cannot be rearranged. */
function refuseInnerLinks({ lockfiles }: Attempt): void {
  for (const side of SIDES) {
    lockfiles[side].packages.forEach(({ name, target }) => {
      if (!target || !/(?:^|\/)node_modules\//.test(target.location)) return;
      const message = `${side} links it to ${target.location}, inside an installed package, which only npm can place`;
      throw new Impasse({ entry: [name], message });
    });
  }
}

function mergeData(attempt: Attempt): JsonObject {
  refuseInnerLinks(attempt);
  const spots = buildTree(attempt, mergeProjects(attempt));
  checkNewOverrides(attempt, spots);
  const root = spots[0]!;
  const entries = finalEntries(attempt, spots);
  const byLocation = new Map<string, Entry>();
  entries.forEach((entry, { location }) => byLocation.set(location, entry));
  if (Object.keys(root.entry).length === 0) byLocation.delete('');

  const packages: Record<string, Entry> = Object.create(null);
  // Starting from a side's order leaves the sort little to do.
  const locations = new Set([...attempt.lockfiles.ours.packages.keys()].filter((location) => byLocation.has(location)));
  byLocation.forEach((_, location) => locations.add(location));
  sortedLikeNpm([...locations]).forEach((location) => (packages[location] = byLocation.get(location)!));
  const header = mergeHeader(attempt, root.entry);
  return withKeysInNpmOrder({ ...header, packages, dependencies: header.lockfileVersion === 2 ? mirrorOf(root, entries) : undefined });
}

/** Merges, taking `favoured` in every conflict. At an impasse it concedes the packages involved, and at worst the whole file. */
function solve(lockfiles: Three<Lockfile>, context: MergeContext, favoured: Side): Solution {
  const conceded = new Set<string>();
  let conflicts: Note[] | undefined;
  for (;;) {
    const attempt = new Attempt(lockfiles, context, favoured, conceded);
    try {
      const data = mergeData(attempt);
      return { data, choices: [...attempt.choices.values()], conflicts: conflicts ?? [...attempt.conflicts.values()] };
    } catch (error) {
      if (!(error instanceof Impasse)) throw error;
      // After another conflict, an impasse may be no more than the result of favouring a side.
      conflicts ??= attempt.conflicts.size > 0 ? [...attempt.conflicts.values()] : [error.note];
      if (error.names.every((name) => conceded.has(name))) return { data: lockfiles[favoured].data, choices: [], conflicts };
      for (const name of error.names) conceded.add(name);
    }
  }
}

export function merge(documents: Sides<Lockfile>, context: MergeContext): MergedLockfile {
  const lockfiles = { ...documents, base: documents.base ?? new Lockfile('', {}, {}) };
  const unchanged = sideToTake(mapThree(lockfiles, ({ text }) => text));
  if (unchanged) return { lockfiles, ours: lockfiles[unchanged].data, theirs: lockfiles[unchanged].data };

  const { data: ours, choices, conflicts } = solve(lockfiles, context, 'ours');
  const theirs = conflicts.length > 0 ? solve(lockfiles, context, 'theirs').data : ours;
  for (const note of conflicts) context.conflict(note);
  if (conflicts.length > 0 && sameJson(ours, theirs)) return { lockfiles, ours: lockfiles.ours.data, theirs: lockfiles.theirs.data };
  for (const note of choices) context.choice(note);
  return { lockfiles, ours, theirs };
}
