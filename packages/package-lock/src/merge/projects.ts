import type { EntryPath, Three } from '@drivers/core';
import { byCodeUnit, conflict, mapThree, otherSide, SIDES } from '@drivers/core/internal';
import { DEPENDENCY_SECTIONS, mergeManifest } from '@drivers/npm';
import type { Entry } from '../graph/entry.js';
import { FLAG_FIELDS } from '../graph/flags.js';
import type { Lockfile, Package } from '../graph/lockfile.js';
import { objectAt, sameJson, without, type JsonObject } from '../json.js';
import { inNpmOrder } from '../write/order.js';
import { Impasse, inProject, type Attempt } from './attempt.js';
import { sidesOf, type Kin } from './kin.js';

export interface Project {
  readonly location: string;
  readonly kin: Kin;
  /** Without flags. */
  readonly entry: Entry;
}

const fieldsOf = (project: Package | undefined): Entry | undefined => project && without(project.entry, FLAG_FIELDS);
const packageNameOf = (project: Package): string => project.entry.name ?? project.name;

/** Pairs the projects of the three versions by their folder, or by their name where a side moved the folder. */
function matchProjects(lockfiles: Three<Lockfile>): Kin[] {
  const moved = (old: Package, { projects }: Lockfile): Package | undefined =>
    [...projects.values()].find((project) => !old.lockfile.projects.has(project.location) && packageNameOf(project) === packageNameOf(old));
  const kins = [...lockfiles.base.projects.values()].map((old) =>
    mapThree(lockfiles, (lockfile) => lockfile.projects.get(old.location) ?? moved(old, lockfile)),
  );
  const matched = new Set(kins.flatMap(sidesOf));
  const added = SIDES.flatMap((side) => [...lockfiles[side].projects.values()].filter((project) => !matched.has(project)));
  for (const location of new Set(added.map((project) => project.location))) {
    kins.push(mapThree(lockfiles, ({ projects }) => (matched.has(projects.get(location)!) ? undefined : projects.get(location))));
  }
  return kins;
}

/** `object`, with what `source` has at `path`. */
function takeFrom(object: JsonObject, source: JsonObject | undefined, [key, ...rest]: EntryPath): JsonObject {
  if (key === undefined) return source ?? {};
  const [own, taken] = [objectAt(object, key), objectAt(source, key)];
  const whole = source && Object.hasOwn(source, key) ? source[key] : undefined;
  const value = rest.length > 0 && (own ?? taken) ? takeFrom(own ?? {}, taken, rest) : whole;
  const gone = value === undefined || (!taken && sameJson(value, {}));
  return gone ? without(object, [key]) : { ...object, [key]: value };
}

/** Merges fields as the project's `package.json` will be merged, and reports what that decides. */
export function mergeFields(attempt: Attempt, location: string, fields: Three<JsonObject | undefined>): JsonObject {
  const { base, ours = {}, theirs = {} } = fields;
  const { manifest, choices, conflicts } = mergeManifest({ base, ours, theirs }, attempt.manifestOf(location), attempt.context);
  for (const { entry, message } of choices) attempt.report('choices', { entry: inProject(location, entry), message });
  for (const { entry, message } of conflicts) attempt.report('conflicts', { entry: inProject(location, entry), message });
  return conflicts.reduce((merged, { entry }) => takeFrom(merged, fields[attempt.favoured], entry), manifest);
}

function mergeEntry(attempt: Attempt, location: string, kin: Kin): Entry {
  const fields = mapThree(kin, fieldsOf);
  let entry = kin.ours && kin.theirs ? mergeFields(attempt, location, fields) : (fields.ours ?? fields.theirs)!;
  for (const name of attempt.conceded) {
    for (const section of DEPENDENCY_SECTIONS) entry = takeFrom(entry, fields[attempt.favoured], [section, name]);
  }
  // Of the empty fields, npm records only this one.
  const empty = Object.keys(entry).filter((key) => key !== 'devDependencies' && (sameJson(entry[key], {}) || sameJson(entry[key], [])));
  return inNpmOrder(without(entry, empty));
}

/** Where the project ends up; `undefined` if it is removed. */
function mergeLocation(attempt: Attempt, kin: Kin): string | undefined {
  const { base, ours, theirs } = kin;
  const clash = (reason: string): string | undefined =>
    kin[attempt.decide(base!.location, [], conflict(reason), [base!.location])]?.location;
  if (!base) return (ours ?? theirs)!.location;
  if (ours && theirs) {
    if (ours.location === theirs.location || theirs.location === base.location) return ours.location;
    return ours.location === base.location ? theirs.location : clash(`ours moved it to ${ours.location}, theirs to ${theirs.location}`);
  }
  const keeper = SIDES.find((side) => kin[side]);
  if (!keeper || (kin[keeper]!.location === base.location && sameJson(fieldsOf(kin[keeper]), fieldsOf(base)))) {
    return attempt.conceded.has(packageNameOf(base)) ? kin[attempt.favoured]?.location : undefined;
  }
  return kin[keeper]!.entry.extraneous ? undefined : clash(`${otherSide(keeper)} removed it, ${keeper} changed it`);
}

/** The projects that remain, each before those inside it. */
export function mergeProjects(attempt: Attempt): Project[] {
  const projects = matchProjects(attempt.lockfiles).flatMap((kin) => {
    const location = mergeLocation(attempt, kin);
    return location === undefined ? [] : [{ location, kin, entry: mergeEntry(attempt, location, kin) }];
  });
  projects.sort((a, b) => byCodeUnit(a.location, b.location));
  const shared = projects.find(({ location }, index) => location === projects[index - 1]?.location);
  if (shared) throw new Impasse({ entry: [shared.location], message: 'the sides put different projects in this folder' });
  return projects;
}
