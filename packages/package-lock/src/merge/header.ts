import { sideToTake } from '@drivers/core';
import { byCodeUnit, mapThree } from '@drivers/core/internal';
import type { Entry } from '../graph/entry.js';
import { without, type JsonObject } from '../json.js';
import type { Attempt } from './attempt.js';
import { mergeFields } from './projects.js';

/** The fields outside `packages` and its mirror. */
export function mergeHeader(attempt: Attempt, root: Entry): JsonObject {
  const headers = mapThree(attempt.lockfiles, ({ data }) => data);
  const formats = mapThree(headers, ({ lockfileVersion }) => lockfileVersion);
  const names = mapThree(headers, ({ name }) => name);
  const [formatSide, nameSide] = [sideToTake(formats), sideToTake(names)];
  // A project with no name is called after its folder, which differs from clone to clone.
  const name = nameSide ? names[nameSide] : (root.name ?? [names.ours, names.theirs].map(String).sort(byCodeUnit)[0]);
  const rest = mapThree(headers, (header) => without(header, ['name', 'lockfileVersion', 'packages', 'dependencies']));
  return { ...mergeFields(attempt, '', rest), name, lockfileVersion: formatSide ? formats[formatSide] : 3 };
}
