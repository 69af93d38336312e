import {
  COMMIT_MESSAGE_KEY,
  driverFor,
  findPlaces,
  HOOK_KEY,
  install,
  installHooks,
  messageOf,
  ownNameOf,
  printable,
  readAttributes,
  readIfPresent,
  readRules,
  REGENERATE_DRIVER,
  requireWorktree,
  ruleKey,
  say,
  setConfig,
  tryGit,
  UsageError,
  type Mapping,
  type RegenerationRule,
} from '@drivers/git';
import { join } from 'node:path';
import { DRIVERS } from './formats.js';

const NPM = 'npm install --package-lock-only --ignore-scripts';

/** Each updates the lockfile alone and runs no install script. Yarn 1 has no such mode, so it installs into a scratch folder. */
const DEFAULT_COMMANDS: Record<string, string> = {
  'package-lock.json': NPM,
  'npm-shrinkwrap.json': NPM,
  'pnpm-lock.yaml': 'pnpm install --lockfile-only --ignore-scripts --no-frozen-lockfile',
  'yarn.lock':
    'if grep -q ^__metadata: yarn.lock; then yarn install --mode=update-lockfile; ' +
    'else d=$(mktemp -d); trap \'rm -rf "$d"\' EXIT; yarn install --ignore-scripts --modules-folder "$d"; fi',
  'Gemfile.lock': 'bundle lock',
};

/** Where lockfile-conflicts keeps its settings. */
export const LOCKFILE_CONFLICTS_CONFIG = '.lockfile/config.json';

type Imported = Partial<Record<'lockfilePattern' | 'runAfter' | 'commitMessage', string>>;

function readImported(worktree: string): Imported | undefined {
  const text = readIfPresent(join(worktree, LOCKFILE_CONFLICTS_CONFIG))
    ?.toString()
    .replace(/^\uFEFF/, '');
  if (text === undefined) return undefined;
  try {
    const { lockfilePattern, runAfter, commitMessage } = JSON.parse(text) as Record<string, unknown>;
    const settings = { lockfilePattern, runAfter, commitMessage };
    for (const [name, value] of Object.entries(settings))
      if (value !== undefined && typeof value !== 'string') throw new Error(`${name} is not a string`);
    if (runAfter && !lockfilePattern) throw new Error('runAfter needs a lockfilePattern');
    return settings as Imported;
  } catch (error) {
    throw new UsageError(`${LOCKFILE_CONFLICTS_CONFIG}: ${messageOf(error)}`);
  }
}

function writeFirstRules(imported: Imported | undefined): void {
  const own = new Map(readRules().map(({ pattern, command }) => [pattern, command]));
  const copied = imported?.lockfilePattern && imported.runAfter ? { [imported.lockfilePattern]: imported.runAfter } : {};
  for (const [pattern, command] of Object.entries({ ...DEFAULT_COMMANDS, ...copied }))
    if (!own.has(pattern)) setConfig('--local', ruleKey(pattern), command);
  if (imported?.commitMessage && !tryGit(['config', '--get', COMMIT_MESSAGE_KEY]))
    setConfig('--local', COMMIT_MESSAGE_KEY, imported.commitMessage);
  if (imported) say(`Copied ${LOCKFILE_CONFLICTS_CONFIG} into git config. Later changes to that file have no effect.`);
}

/** A rule needs a driver on its files. Those that have one of ours keep it. */
function missingMappings(rules: readonly RegenerationRule[], worktree: string): Mapping[] {
  const sample = (pattern: string): string => pattern.replace(/^\/|\*\*\//g, '').replace(/[*?]/g, 'x');
  const attributes = readAttributes(
    rules.map(({ pattern }) => sample(pattern)),
    worktree,
  );
  return rules
    .filter(({ pattern, command }) => command !== '' && !ownNameOf(attributes.get(sample(pattern))?.merge))
    .map(({ pattern }) => ({ name: driverFor(DRIVERS, sample(pattern), undefined)?.name ?? REGENERATE_DRIVER, patterns: [pattern] }));
}

/** Reads what `install --regenerate` needs, so that an error comes before any change, and returns the rest of the work. */
export function planRegeneration(): () => void {
  const repository = requireWorktree();
  // Only the first time: a prepare script runs this again, and by then a branch may have changed the file.
  const isFirst = !tryGit(['config', '--local', '--get', HOOK_KEY]);
  const imported = isFirst ? readImported(repository.worktree) : undefined;
  return () => {
    if (isFirst) writeFirstRules(imported);
    // Regeneration is each person's own choice, so its patterns stay out of .gitattributes.
    const places = findPlaces('local');
    const rules = readRules();
    const mappings = missingMappings(rules, repository.worktree);
    if (mappings.length > 0) install(places, [...new Set(mappings.map(({ name }) => name))], mappings);
    installHooks(places, repository, true);
    say('When one of these cannot be merged offline, its command runs after the merge:');
    const width = Math.max(...rules.map(({ pattern }) => pattern.length));
    for (const { pattern, command } of rules) if (command) say(printable(`  ${pattern.padEnd(width)}  ${command}`));
  };
}
