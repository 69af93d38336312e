// Shared by the JSON and lockfile drivers, which pin its version. Not public: it may change in any release.
export * from './lock/index.js';
export { mergeManifest, type Manifest } from './manifest.js';
export { asStrings, checkManifestTree, DEPENDENCY_SECTIONS, mergeManifestTree } from './manifest-rules.js';
export { INSTALLED_SECTIONS } from './section-moves.js';
export { ruleOnSpecifier, specifiers } from './specifiers.js';
