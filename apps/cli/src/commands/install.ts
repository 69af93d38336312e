import {
  findPlaces,
  findRepository,
  FLAG,
  gitNameOf,
  HOOK_KEY,
  install,
  installHooks,
  namedDrivers,
  oneOf,
  readArguments,
  say,
  tryGit,
  UsageError,
  type Command,
  type Places,
} from '@drivers/git';
import { ALL_NAMES, checkNames, USUAL_NAMES } from '../driver-names.js';
import { DRIVERS } from '../formats.js';
import { planRegeneration } from '../regeneration.js';

/** Changes no tracked file. */
function registerNamed(places: Places, quietIfNone: boolean): void {
  const named = places.scope === 'global' ? undefined : namedDrivers(places.repository!);
  const names = named ? ALL_NAMES.filter((name) => named.has(gitNameOf(name))) : USUAL_NAMES;
  if (names.length > 0) install(places, names, []);
  else if (!quietIfNone) say('No attribute names a driver yet. Run `merge-drivers install --all` to map the usual files.');
}

export const run: Command = (args) => {
  const { values, positionals } = readArguments(args, { all: FLAG, local: FLAG, global: FLAG, regenerate: FLAG });
  const scope = oneOf(values, ['local', 'global']) ?? 'shared';
  checkNames(positionals);
  if (values.all && positionals.length > 0) throw new UsageError('give --all or formats, not both');
  if (values.regenerate && scope === 'global')
    throw new UsageError('--regenerate needs hooks, so it is set up for one repository at a time');

  const names = values.all ? USUAL_NAMES : positionals;
  // A prepare script also runs in an unpacked tarball or a container with no repository.
  if (names.length === 0 && scope !== 'global' && !findRepository()) {
    say('Not inside a git repository, so there is nothing to install.');
    return 0;
  }
  const places = findPlaces(scope);
  const setUpRegeneration = values.regenerate ? planRegeneration() : undefined;
  if (names.length > 0)
    install(
      places,
      names,
      DRIVERS.filter(({ name }) => names.includes(name)),
    );
  else registerNamed(places, values.regenerate ?? false);

  if (setUpRegeneration) setUpRegeneration();
  else if (scope !== 'global' && tryGit(['config', '--local', '--get', HOOK_KEY])) installHooks(places, places.repository!, false);
  return 0;
};
