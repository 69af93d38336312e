import type { Draft, Three } from '@drivers/core';
import { changedOrOurs, mapThree, SIDES } from '@drivers/core/internal';
import type { Lockfile } from './graph/lockfile.js';
import type { JsonObject } from './json.js';
import { indentOf } from './split.js';
import { draftOfMaps, type Printer } from './write/blocks.js';

export interface MergedLockfile {
  readonly lockfiles: Three<Lockfile>;
  /** The file with every conflict settled for ours. The same object as `theirs` when there is none. */
  readonly ours: JsonObject;
  readonly theirs: JsonObject;
}

/** Writes an entry with the bytes that its side had, and anything else as npm does. */
function printerFor(lockfiles: Three<Lockfile>, indent: string): Printer {
  const [ours, theirs] = SIDES.map((side) => (indentOf(lockfiles[side]) === indent ? lockfiles[side].spellings : undefined));
  const value = (json: unknown, depth: number): string =>
    ours?.get(json) ?? theirs?.get(json) ?? JSON.stringify(json, null, indent).replaceAll('\n', `\n${indent.repeat(depth)}`);
  return { indent, value };
}

function printMap(map: JsonObject, printer: Printer, depth: number): string {
  const margin = printer.indent.repeat(depth);
  const members = Object.keys(map).map((key) => {
    const value = depth === 0 && key === 'packages' ? printMap(map[key] as JsonObject, printer, 1) : printer.value(map[key], depth + 1);
    return `${margin}${printer.indent}${JSON.stringify(key)}: ${value}`;
  });
  return members.length === 0 ? '{}' : `{\n${members.join(',\n')}\n${margin}}`;
}

export function serialise({ lockfiles, ours, theirs }: MergedLockfile): Draft {
  const indent = changedOrOurs(mapThree(lockfiles, indentOf));
  // Markers need lines, even in a file that had none.
  if (ours !== theirs)
    return ['{\n', ...draftOfMaps({ base: lockfiles.base.data, ours, theirs }, printerFor(lockfiles, indent || '  ')), '}\n'];
  const whole = SIDES.find((side) => lockfiles[side].data === ours);
  if (whole) return [lockfiles[whole].text];
  return [`${indent === '' ? JSON.stringify(ours) : printMap(ours, printerFor(lockfiles, indent), 0)}\n`];
}
