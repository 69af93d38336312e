// What is measured against what. A target bounds our time as a multiple of the contender's.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NPM, PNPM, writeLockfiles } from './inputs/lockfiles.js';
import { catalog, largeJson, packageJson, versionCatalog } from './inputs/texts.js';

export const PEERS = fileURLToPath(new URL('peers', import.meta.url));

/** Few rounds for what takes seconds. */
const SLOW = { rounds: 5 };

const bareNode = (target) => ({ name: 'node -e 0', command: [process.execPath, '-e', '0'], target });

function gitJsonMerge(files) {
  const program = join(PEERS, 'node_modules/git-json-merge/bin/git-json-merge');
  return { name: 'git-json-merge', files, command: [process.execPath, program, 'ours', 'base', 'theirs'], result: 'ours', target: 1 / 1.5 };
}

function gettext(files) {
  return {
    name: 'msgcat and msgmerge',
    files,
    command: ['sh', join(PEERS, 'gettext-merge.sh'), 'base', 'ours', 'theirs'],
    result: 'ours',
    target: 1 / 3,
  };
}

/** The file as plain git leaves it, which is what the package managers start from. */
function conflicted(versions, { cwd }) {
  for (const [name, text] of Object.entries(versions)) writeFileSync(join(cwd, name), text);
  return spawnSync('git', ['merge-file', '--diff3', '--stdout', 'ours', 'base', 'theirs'], { cwd, encoding: 'utf8', maxBuffer: Infinity })
    .stdout;
}

function lockfileContest(format, tool, library, options) {
  const { lockfile, enlarge, command } = tool;
  const { versions, manifest } = writeLockfiles(tool, join(options.cwd, '..', format), options.env);
  const files = { 'package.json': manifest, [lockfile]: conflicted(versions, options) };
  const enlarged = Object.fromEntries(Object.entries(versions).map(([name, text]) => [name, enlarge(text, 10)]));
  const install = { name: command.slice(0, 3).join(' '), files, command, result: lockfile, target: 1 / 5, ...SLOW };
  return { format, path: lockfile, versions, enlarged, contenders: [bareNode(5), library(versions, files), install] };
}

function textContest(format, path, generate, contenders) {
  const versions = generate(1);
  return { format, path, versions, enlarged: generate(10), contenders: contenders(versions) };
}

export const CONTESTS = {
  'package.json': () => textContest('json', 'package.json', packageJson, (files) => [bareNode(1.5), gitJsonMerge(files)]),
  JSON: () => textContest('json', 'products.json', largeJson, (files) => [bareNode(), gitJsonMerge(files)]),
  'package-lock.json': (options) =>
    lockfileContest(
      'package-lock',
      NPM,
      (_, files) => ({
        name: 'parse-conflict-json',
        files,
        command: [process.execPath, join(PEERS, 'conflict-json.cjs'), NPM.lockfile],
        result: NPM.lockfile,
        target: 1,
      }),
      options,
    ),
  'pnpm-lock.yaml': (options) =>
    lockfileContest(
      'pnpm-lock',
      PNPM,
      ({ ours, theirs }) => ({
        name: '@pnpm/lockfile.merger',
        files: { 'left/pnpm-lock.yaml': ours, 'right/pnpm-lock.yaml': theirs },
        command: [process.execPath, join(PEERS, 'pnpm-merger.cjs'), 'left', 'right'],
        result: 'left/pnpm-lock.yaml',
        target: 1 / 2,
      }),
      options,
    ),
  'version catalog': () => textContest('gradle', 'gradle/libs.versions.toml', versionCatalog, () => [bareNode(1.5)]),
  PO: () => textContest('po', 'de.po', catalog, (files) => [bareNode(2.5), gettext(files)]),
  'PO, all renumbered': () =>
    textContest(
      'po',
      'de.po',
      (scale) => catalog(scale, true),
      (files) => [bareNode(2.5), gettext(files)],
    ),
};
