import { findPlaces, FLAG, oneOf, readArguments, uninstall, type Command } from '@drivers/git';
import { checkNames } from '../driver-names.js';

export const run: Command = (args) => {
  const { values, positionals } = readArguments(args, { local: FLAG, global: FLAG });
  checkNames(positionals);
  uninstall(findPlaces(oneOf(values, ['local', 'global']) ?? 'shared'), positionals.length > 0 ? positionals : 'all');
  return 0;
};
