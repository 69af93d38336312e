import { groupBy } from '@drivers/core/internal';
import {
  count,
  fieldsOf,
  mappedDrivers,
  namedDrivers,
  paint,
  printable,
  readArguments,
  readAttributes,
  readRules,
  requireRepository,
  say,
  tryGit,
  UsageError,
  type Attributes,
  type Command,
  type Repository,
} from '@drivers/git';
import { examineDrivers } from '../doctor/drivers.js';
import { listSome } from '../doctor/finding.js';
import { examineHooks } from '../doctor/hooks.js';
import { examineLeftovers } from '../doctor/leftovers.js';
import { examineOptions, examinePatterns } from '../doctor/patterns.js';
import { trackedFiles } from '../paths.js';

function attributesOfAll({ worktree }: Repository): Map<string, Attributes> {
  return readAttributes(worktree ? trackedFiles([]) : fieldsOf(tryGit(['ls-tree', '-r', '-z', '--name-only', 'HEAD'])), worktree);
}

function printTable(title: string, rows: readonly (readonly [string, string])[]): void {
  if (rows.length === 0) return;
  const width = Math.max(...rows.map(([name]) => name.length));
  say(paint('bold', title));
  for (const [name, text] of rows) say(printable(`  ${name.padEnd(width)}  ${text}`));
  say();
}

export const run: Command = (args) => {
  if (readArguments(args, {}).positionals.length > 0) throw new UsageError('doctor takes no arguments');
  const repository = requireRepository();
  const [attributes, named] = [attributesOfAll(repository), namedDrivers(repository)];
  const files = groupBy(attributes.keys(), (path) => attributes.get(path)!.merge ?? '');
  const drivers = [...files].filter(([name]) => !['', 'set', 'unset'].includes(name)).sort(([a], [b]) => (a < b ? -1 : 1));
  printTable(
    'Drivers',
    drivers.map(([name, paths]) => [name, listSome(paths)]),
  );
  printTable(
    'Regeneration',
    readRules()
      .filter(({ command }) => command)
      .map(({ pattern, command }) => [pattern, command]),
  );

  const findings = [
    ...examineDrivers(files, named),
    ...examinePatterns(files, named, mappedDrivers(repository)),
    ...examineOptions(attributes),
    ...examineHooks(repository),
    ...examineLeftovers(repository, named),
  ];
  for (const { problem, fix } of findings)
    say(`${paint('red', 'Problem:')} ${printable(problem)}.\n    ${paint('bold', 'Fix:')} ${printable(fix)}\n`);
  say(findings.length === 0 ? paint('green', 'No problems found.') : `${count(findings.length, 'problem')} found.`);
  return findings.length === 0 ? 0 : 1;
};
