export { testFixtures } from './fixtures.js';
export { takeHalves } from './markers.js';
export { testProperties, type Subject } from './properties.js';
export { seeded, type Random } from './random.js';
export { packTarball, startRegistry, type PackageManifest, type Registry } from './registry.js';
export { CLI_FOLDER, Folder, repository, sandbox, WORKSPACE, type Files, type Outcome } from './sandbox.js';
export { needsTool } from './tools.js';
