import type { EntryPath } from '@drivers/core';
import type { Entry } from '@drivers/core/internal';
import { placeMembers, placeRoot, type Placed } from '../tree/keys.js';

const ROOTS: readonly string[] = ['dependencyManagement', 'xebialabs'];
const SECTIONS = ['versions', 'dependencies', 'rewrites', 'blacklist'] as const;

export interface Section {
  readonly name: (typeof SECTIONS)[number];
  /** The keys from the section down. */
  readonly below: EntryPath;
}

/** The section that `path` is or lies in. A section may stand under either root, or under none. */
export function sectionOf(path: EntryPath): Section | undefined {
  const depth = ROOTS.includes(path[0]!) ? 1 : 0;
  const name = SECTIONS.find((section) => section === path[depth]);
  return name && { name, below: path.slice(depth + 1) };
}

export function isSection(path: EntryPath, name?: Section['name']): boolean {
  const section = sectionOf(path);
  return section?.below.length === 0 && (name === undefined || section.name === name);
}

/** The blocks and lists that are sections. One section may be written as several. */
export function sectionsOf(root: Entry): Placed[] {
  const outer = placeMembers(placeRoot(root)).flatMap((placed) =>
    placed.path.length === 1 && !isSection(placed.path) ? placeMembers(placed) : placed,
  );
  return outer.filter(({ path, entry }) => isSection(path) && entry.value.kind !== 'scalar');
}

/** Whether the container only collects entries. */
export function isCollection(path: EntryPath): boolean {
  const section = sectionOf(path);
  if (!section) return path.length === 1 && ROOTS.includes(path[0]!);
  return section.name !== 'dependencies' || section.below.length === 0 || section.below.at(-1) === 'artifacts';
}

/** Whether a plain value at `path` is a version, or a module with one. Under the older root, `dependencies` maps names to versions. */
export function holdsVersion(path: EntryPath): boolean {
  const section = sectionOf(path);
  if (!section || section.name === 'blacklist' || section.below.length === 0) return false;
  const isInGroup = section.name === 'dependencies' && section.below.length > 1 && section.below[0]!.includes(':');
  return !isInGroup || (section.below.length === 2 && section.below[1] === 'version');
}
