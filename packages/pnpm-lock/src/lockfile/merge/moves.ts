import type { Three } from '@drivers/core';
import { groupBy, otherSide, SIDES } from '@drivers/core/internal';
import type { Importer } from '../entries.js';
import type { Lockfile } from '../lockfile.js';

function specifiersOf({ dependencies }: Importer): string {
  return JSON.stringify([...dependencies.values()].map(({ section, name, specifier }) => [section, name, specifier]).sort());
}

/** The new folder of each project that one side moved, whole and unmistakably. Git moves its `package.json` likewise. */
export function findMoves(locks: Three<Lockfile>): Map<string, string> {
  const moves = new Map<string, string>();
  for (const side of SIDES) {
    const [before, after, other] = [locks.base.importers, locks[side].importers, locks[otherSide(side)].importers];
    const gone = groupBy(
      [...before.values()].filter(({ folder }) => !after.has(folder)),
      specifiersOf,
    );
    const arrived = groupBy(
      [...after.values()].filter(({ folder }) => !before.has(folder)),
      specifiersOf,
    );
    gone.forEach(([from, ...alike], specifiers) => {
      const [to, ...rivals] = arrived.get(specifiers) ?? [];
      if (!from || !to || alike.length + rivals.length > 0 || from.dependencies.size === 0) return;
      if (other.has(from.folder) && !other.has(to.folder)) moves.set(from.folder, to.folder);
    });
  }
  return moves;
}
