import type { CheckContext, Note } from '@drivers/core';
import { readManifest } from '@drivers/npm';
import { duplicateKeys } from './check/duplicates.js';
import { edgeFaults, type Settings } from './check/edges.js';
import { manifestFaults } from './check/manifests.js';
import { deriveFlags } from './graph/flags.js';
import type { Lockfile, Package } from './graph/lockfile.js';
import { labelOf } from './graph/place.js';
import { objectAt } from './json.js';

function readSettings(readSibling: (path: string) => string | undefined): Settings {
  const manifest = readManifest(readSibling('package.json'));
  return {
    overrides: (typeof manifest === 'string' ? undefined : objectAt(manifest, 'overrides')) ?? {},
    laxPeers: /^\s*(?:legacy-peer-deps|force)\s*(?:=\s*["']?true\b|$)/m.test(readSibling('.npmrc') ?? ''),
  };
}

function packageFaults({ root, packages }: Lockfile): Note[] {
  const derived = deriveFlags(root);
  let withoutPeers: typeof derived | undefined;
  const faultOf = (pkg: Package): string | undefined => {
    const { entry, target, isProject, location } = pkg;
    if (entry.link && !target) return 'it links to a folder that the lockfile does not list';
    const flags = derived.get(pkg);
    if (flags === undefined) {
      const isListedAnyway = isProject || pkg.sealed || entry.extraneous || location.startsWith('..');
      return isListedAnyway ? undefined : 'nothing depends on it';
    }
    // Releases of npm differ on the other flags, and on what a peer passes on. This one breaks `npm ci --omit=dev`.
    if (!entry.dev || flags !== 0) return undefined;
    withoutPeers ??= deriveFlags(root, 'ignored');
    return withoutPeers.get(pkg) === 0 ? 'it is needed in production, but flagged dev' : undefined;
  };
  const faults: Note[] = [];
  packages.forEach((pkg) => {
    const message = faultOf(pkg);
    if (message) faults.push({ entry: [labelOf(pkg)], message });
  });
  return faults;
}

export function check(lockfile: Lockfile, { readSibling }: CheckContext): Note[] {
  const faults = [
    ...duplicateKeys(lockfile),
    ...(readSibling ? manifestFaults(lockfile, readSibling) : []),
    ...edgeFaults(lockfile, readSibling && readSettings(readSibling)),
    ...packageFaults(lockfile),
  ];
  // Several copies of a package have the same fault.
  return [...new Map(faults.map((fault) => [JSON.stringify(fault), fault])).values()];
}
