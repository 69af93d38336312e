import type { Note } from '@drivers/core';
import { DEPENDENCY_SECTIONS, driftFromManifest, manifestPath, readManifest, specifiersIn, type Manifest } from '@drivers/npm';
import type { Lockfile, Package } from '../graph/lockfile.js';
import { workspaceMatcher } from '../graph/workspaces.js';
import { sameJson } from '../json.js';
import { inProject } from '../merge/attempt.js';

type ReadSibling = (path: string) => string | undefined;

/** npm counts a package that is in both `dependencies` and `optionalDependencies` as optional, and may record it once. */
function sectionOf(manifest: Manifest, section: string): Map<string, string> {
  const specifiers = specifiersIn(manifest, section);
  if (section === 'dependencies') for (const name of specifiersIn(manifest, 'optionalDependencies').keys()) specifiers.delete(name);
  return specifiers;
}

function driftOf({ location, entry }: Package, isWorkspace: boolean, readSibling: ReadSibling): Note[] {
  const path = manifestPath('', location);
  const text = readSibling(path);
  // A folder that is only linked may be built, or ignored by git. A lockfile on its own has nothing to be compared with.
  if (text === undefined && !(isWorkspace && readSibling('package.json') !== undefined)) return [];
  const manifest = readManifest(text);
  if (typeof manifest === 'string') return [{ entry: inProject(location, []), message: `${path} ${manifest}` }];
  const faults = DEPENDENCY_SECTIONS.flatMap((section) =>
    driftFromManifest(sectionOf(manifest, section), sectionOf(entry, section), inProject(location, [section]), path),
  );
  const patternsOf = ({ workspaces }: Manifest): unknown => (sameJson(workspaces, {}) ? undefined : workspaces) ?? [];
  if (location === '' && !sameJson(patternsOf(manifest), patternsOf(entry))) {
    faults.push({ entry: ['workspaces'], message: `${path} and the lockfile list different workspaces` });
  }
  return faults;
}

/** Where a project's entry is out of step with its `package.json`. */
export function manifestFaults({ projects, root }: Lockfile, readSibling: ReadSibling): Note[] {
  const isWorkspace = workspaceMatcher(root.entry);
  const isOwn = ({ location, entry }: Package): boolean => !entry.extraneous && !/^\.\.|(?:^|\/)node_modules\//.test(location);
  return [...projects.values()].filter(isOwn).flatMap((project) => driftOf(project, isWorkspace(project.location), readSibling));
}
