// What the npm and pnpm lockfile drivers share.
export { driftFromManifest, readManifest, specifiersIn } from './drift.js';
export { ruleOnLockedVersion, sidesWithSpecifier } from './locked-version.js';
export { installThenAdd, manifestPath } from './paths.js';
export { satisfies, unalias } from './ranges.js';
