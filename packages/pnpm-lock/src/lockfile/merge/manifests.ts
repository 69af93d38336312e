import { sideToTake, type MergeOptions, type Side, type Three } from '@drivers/core';
import { choice, conflict, mapThree, otherSide, SIDES, type Ruling } from '@drivers/core/internal';
import { INSTALLED_SECTIONS, manifestPath, mergeManifest, ruleOnSpecifier, type Manifest } from '@drivers/npm';
import { toJson } from '../../yaml/value.js';
import { IMPORTER_SECTIONS, TOOL_SECTIONS, type Dependency, type Importer } from '../entries.js';
import { manifestOptions, underOptions, workspaceOptions, type Session } from './session.js';

/** The part of a `package.json` that an importer records, less the dependencies that are given no specifier. */
export function manifestOf(importer: Importer, specifierOf: (dependency: Dependency) => string | undefined): Manifest {
  const manifest = Object.fromEntries(
    [...importer.fields].map(([field, value]) => [field, IMPORTER_SECTIONS.includes(field) ? {} : toJson(value)]),
  ) as Record<string, Record<string, string>>;
  importer.dependencies.forEach((dependency) => {
    const specifier = specifierOf(dependency);
    if (specifier !== undefined) manifest[dependency.section]![dependency.name] = specifier;
  });
  return manifest;
}

function sameManifest(a: Manifest | undefined, b: Manifest | undefined): boolean {
  const spell = (manifest: Manifest | undefined): string => JSON.stringify(manifest && Object.entries(manifest).sort());
  return spell(a) === spell(b);
}

/** pnpm's own version is declared in `package.json`, and its plugins in `pnpm-workspace.yaml`. */
function mergeTools(session: Session, section: string, manifests: Three<Manifest | undefined>): Record<string, string | undefined> {
  const sections = mapThree(manifests, (manifest) => new Map(Object.entries((manifest?.[section] ?? {}) as Record<string, string>)));
  const merged = [...new Set([...sections.ours.keys(), ...sections.theirs.keys()])].map((name): [string, string | undefined] => {
    const specifiers = mapThree(sections, (own) => own.get(name));
    const settle = (): Side => {
      const [options, declaredAt] =
        section === 'configDependencies' ? [workspaceOptions(session), [section, name]] : [manifestOptions(session), ['packageManager']];
      return session.report.settle([section, name], underOptions(options, declaredAt, ruleOnSpecifier(specifiers, options)));
    };
    return [name, specifiers[sideToTake(specifiers) ?? settle()]];
  });
  return Object.fromEntries(merged);
}

/** Removing a project removes each of its dependencies, which beats raising them. */
function ruleOnRemovedProject(session: Session, folder: string, manifests: Three<Manifest | undefined>, remover: Side): Ruling {
  const { locks, path } = session;
  const editor = otherSide(remover);
  // If it may have become another project, git may carry the edits to its `package.json` there.
  const mayHaveMoved = [...locks[remover].importers.keys()].some((own) => !locks[editor].importers.has(own));
  const { manifest, conflicts } = mergeManifest(
    mapThree(manifests, (own) => own ?? {}),
    manifestPath(path, folder),
    session,
  );
  const isEmpty = Object.values(manifest).every((field) => JSON.stringify(field) === '{}');
  return isEmpty && conflicts.length === 0 && !mayHaveMoved
    ? choice(remover, `removed, since ${remover} removed the project and ${editor} only raised or removed its dependencies`)
    : conflict(`${remover} removed the project, ${editor} changed its dependencies`);
}

/** Merges a project's fields as its `package.json` will be merged; `undefined` if the project is gone. */
export function mergeProject(session: Session, folder: string, manifests: Three<Manifest | undefined>): Manifest | undefined {
  const { report, path, options } = session;
  const trivial = sideToTake(manifests, sameManifest);
  if (trivial) return manifests[trivial];
  const remover = SIDES.find((side) => !manifests[side]);
  if (remover) return manifests[report.settle(['importers', folder], ruleOnRemovedProject(session, folder, manifests, remover))];

  const tools = TOOL_SECTIONS.filter((section) => SIDES.some((side) => section in manifests[side]!));
  if (tools.length > 0 && !INSTALLED_SECTIONS.some((section) => SIDES.some((side) => section in manifests[side]!))) {
    return Object.fromEntries(tools.map((section) => [section, mergeTools(session, section, manifests)]));
  }

  // `mergeManifest` takes ours in a conflict, so the other half of the markers is merged with the sides swapped.
  const [ours, theirs] = [report.lean, otherSide(report.lean)];
  const optionsOf = (file: string): MergeOptions => ({ ...options(file), ours: options(file)[ours], theirs: options(file)[theirs] });
  const merged = mergeManifest({ base: manifests.base, ours: manifests[ours]!, theirs: manifests[theirs]! }, manifestPath(path, folder), {
    options: optionsOf,
  });
  for (const { entry, message } of merged.choices) report.settle(['importers', folder, ...entry], choice(ours, message));
  for (const { entry, message } of merged.conflicts) report.settle(['importers', folder, ...entry], conflict(message));
  return merged.manifest;
}
