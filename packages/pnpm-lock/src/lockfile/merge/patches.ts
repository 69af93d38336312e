import { sideToTake } from '@drivers/core';
import { mapThree, SIDES } from '@drivers/core/internal';
import { satisfies } from '@drivers/npm';
import { asMapping, asText, type Mapping } from '../../yaml/value.js';
import type { Package } from '../entries.js';
import { patchOf, splitName } from '../keys.js';
import type { Member } from './pool.js';
import type { Session } from './session.js';

/** The entry of `patchedDependencies` that applies: the exact version's, else a range's, else the name's. */
export function patchFor(header: Mapping, { name, version }: Package): { key: string; hash: string | undefined } | undefined {
  const patches = asMapping(header.get('patchedDependencies'));
  if (patches.size === 0) return undefined;
  const inRange = (key: string): boolean => key.startsWith(`${name}@`) && satisfies(version, splitName(key).rest!) === true;
  const key = patches.has(`${name}@${version}`) ? `${name}@${version}` : ([...patches.keys()].find(inRange) ?? name);
  const patch = patches.get(key);
  return patch === undefined ? undefined : { key, hash: asText(patch) ?? asText(asMapping(patch).get('hash')) };
}

/** The hash in the package's key. A side that had the same patch shows whether pnpm applies it. */
export function mergePatch({ locks }: Session, header: Mapping, { pkg, samples }: Member): string | undefined {
  const hash = patchFor(header, pkg)?.hash;
  const [witness, second] = SIDES.filter((side) => samples[side] && patchFor(locks[side].header, pkg)?.hash === hash);
  if (!witness) return hash;
  if (!second || samples.ours === samples.theirs) return patchOf(samples[witness]!.key);
  const applied = mapThree(samples, (sample) => sample && patchOf(sample.key));
  return applied[sideToTake(applied) ?? witness];
}
