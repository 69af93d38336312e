import { setConfig, type ConfigScope } from '../config.js';
import { gitNameOf } from '../driver.js';
import { say } from '../terminal.js';
import { addMappings, type Mapping } from './attributes-block.js';
import { globalConfigFile, missingFoldersOf, recordingCreated } from './created.js';
import { driverCommand, prepareLauncher } from './launcher.js';
import { showPath, type Places } from './places.js';

function register(scope: ConfigScope, name: string, launcher: string): boolean {
  const section = `merge.${gitNameOf(name)}`;
  const changes = [
    setConfig(scope, `${section}.driver`, driverCommand(name, launcher)),
    // With several merge bases git merges those first, and markers in a base would not parse.
    setConfig(scope, `${section}.recursive`, 'binary'),
  ];
  return changes.includes(true);
}

/** Registers the named drivers in git config and maps files to them, and says what it did. */
export function install(places: Places, names: readonly string[], mappings: readonly Mapping[]): void {
  const { scope, config, attributes, copies } = places;
  const surroundings = [...missingFoldersOf(attributes), ...missingFoldersOf(copies), ...(scope === 'global' ? [globalConfigFile()] : [])];
  const { mapped, registered } = recordingCreated(config, surroundings, () => {
    const mapped = mappings.length > 0 && addMappings(attributes, mappings);
    const launcher = prepareLauncher(places);
    return { mapped, registered: names.filter((name) => register(config, name, launcher)) };
  });

  const list = (some: readonly string[]): string => some.map(gitNameOf).join(', ');
  if (registered.length > 0)
    say(`Registered ${list(registered)} in ${scope === 'global' ? 'your global' : "this repository's"} git config.`);
  if (mapped)
    say(
      `Mapped the files in ${showPath(attributes)}.${attributes.endsWith('.gitattributes') && scope === 'shared' ? ' Commit it to share them.' : ''}`,
    );
  if (!mapped && registered.length === 0) say(`Already installed: ${list(names)}.`);
}
