import { FLAG, oneOf, readArguments } from '../arguments.js';
import { gitNameOf, type Driver } from '../driver.js';
import type { Command } from '../program.js';
import { install } from '../setup/install.js';
import { findPlaces, type Places } from '../setup/places.js';
import { uninstall } from '../setup/uninstall.js';
import { UsageError } from '../usage-error.js';

function placesFrom(args: string[]): Places {
  const { values, positionals } = readArguments(args, { local: FLAG, global: FLAG });
  if (positionals.length > 0) throw new UsageError(`unexpected argument ${positionals[0]}. See --help.`);
  return findPlaces(oneOf(values, ['local', 'global']) ?? 'shared');
}

export const runInstall: Command = (args, { drivers }) => {
  install(
    placesFrom(args),
    drivers.map(({ name }) => name),
    drivers,
  );
  return 0;
};

export const runUninstall: Command = (args, { drivers }) => {
  uninstall(
    placesFrom(args),
    drivers.map(({ name }) => name),
  );
  return 0;
};

export function help({ name, patterns }: Driver): string {
  const command = gitNameOf(name);
  return `A git merge driver for ${patterns.filter((pattern) => !pattern.startsWith('!')).join(', ')}.

Usage:
  ${command} install [--local | --global]
  ${command} uninstall [--local | --global]
  ${command} merge BASE OURS THEIRS [--path PATH] [--marker-size N] [--stdout]

install sets git config and maps the files in .gitattributes; with --local in
.git/info/attributes, with --global for all your repositories. merge writes to OURS.

Exit status: 0 done, 1 conflicts remain, 2 wrong usage or environment.`;
}
