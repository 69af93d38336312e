import type { Draft, MergeContext, Sides, Three } from '@drivers/core';
import { mapThree, membersOf, ruleOnVersion, VERSIONS, type Entry, type Node, type Ruling } from '@drivers/core/internal';
import { keysOf } from '../tree/keys.js';
import { mergeReviewed } from '../tree/merge-reviewed.js';
import { valueOf } from '../tree/scalars.js';
import { ruleOnNamedVersion, type VersionTable } from '../versions/removal.js';
import { gradleVersions } from '../versions/schemes.js';

/** The version of the project itself, which is no dependency. */
const OWN_VERSION = /^(?:project|app|mod|plugin|lib|library)?[._-]?version[._-]?(?:name|code)?$/i;

/** `kotlinVersion`, `kotlin_version`, `versions.kotlin`, `VERSION_NAME` and `ktor_ver`, but not `conversionRate`. */
function namesVersion(key: string): boolean {
  const words = key
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/);
  return words.some((word) => word === 'ver' || (/versions?$/.test(word) && !/^(?:a|con|di|in|re|sub)version/.test(word)));
}

// Space after a value is part of it to Java, but does not make it less of a version.
const versionIn = (node: Node | undefined): string | undefined => valueOf(node)?.trimEnd();

function tableOf(root: Entry | undefined): VersionTable {
  return new Map(
    membersOf(root?.value)
      .map(({ key, value }) => [keysOf(key)[0]!, versionIn(value)] as const)
      .filter(([key]) => namesVersion(key)),
  );
}

export function mergeProperties(roots: Sides<Entry>, context: MergeContext): Draft {
  const ruleOn = ([key]: readonly string[], values: Three<Node | undefined>): Ruling | undefined => {
    if (key === undefined || !namesVersion(key)) return undefined;
    const versions = mapThree(values, versionIn);
    if (VERSIONS.every((version) => gradleVersions.flavour(versions[version] ?? '') === undefined)) return undefined;
    const options = context.options(context.path);
    if (OWN_VERSION.test(key)) return ruleOnVersion(gradleVersions, versions, 'other', options);
    return ruleOnNamedVersion(gradleVersions, versions, () => mapThree(roots, tableOf), options);
  };
  return mergeReviewed(roots, context, { rules: { ruleOn } });
}
