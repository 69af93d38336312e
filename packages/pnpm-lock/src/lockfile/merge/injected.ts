import { otherSide, SIDES } from '@drivers/core/internal';
import type { Importer } from '../entries.js';
import type { Session } from './session.js';

function installedBy({ dependencies }: Importer): string {
  const installed = [...dependencies.values()].filter(({ section }) => section !== 'devDependencies');
  return JSON.stringify(installed.map(({ name, section, specifier }) => [name, section, specifier]).sort());
}

/** An injected project is also a package, with a copy of its dependencies. A new copy does not know of the other side's edits. */
export function checkInjectedProjects({ locks, report }: Session): void {
  for (const side of SIDES) {
    const editor = locks[otherSide(side)];
    for (const { dependencies } of locks[side].importers.values()) {
      dependencies.forEach(({ key, reference }) => {
        const folder = /file:([^(]*)/.exec(reference)?.[1];
        if (folder === undefined) return;
        const [before, after] = [locks.base.importers.get(folder), editor.importers.get(folder)];
        const id = before && locks[side].snapshot(key)?.id;
        if (!id || editor.has(id) || locks.base.has(id) || (after && installedBy(before) === installedBy(after))) return;
        report.impasse(['packages', id], `${side} injected this project, and ${otherSide(side)} changed its dependencies`);
      });
    }
  }
}
