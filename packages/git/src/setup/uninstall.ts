import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readConfig, removeConfigSections } from '../config.js';
import { gitNameOf, REGENERATE_DRIVER } from '../driver.js';
import { removeRegeneration } from '../regenerate/setup.js';
import { say } from '../terminal.js';
import { removeMappings } from './attributes-block.js';
import { removeCreated } from './created.js';
import { localAttributesFile, showPath, type Places } from './places.js';

function removeUnusedCopies(copies: string, commands: readonly string[]): void {
  if (!existsSync(copies)) return;
  for (const program of readdirSync(copies)) {
    if (!commands.some((command) => command.includes(`/${program}/${program}.cjs`))) rmSync(join(copies, program), { recursive: true });
  }
  if (readdirSync(copies).length === 0) rmdirSync(copies);
}

/** Takes out the named drivers, or all that any release installed, and says what it did. */
export function uninstall(places: Places, names: readonly string[] | 'all'): void {
  const { scope, repository, config, attributes, copies } = places;
  const local = scope === 'global' ? undefined : repository;
  const files = [...new Set([attributes, ...(local ? [localAttributesFile(local)] : [])])];
  const removed = files.filter((file) => removeMappings(file, names)).map((file) => `the patterns from ${showPath(file)}`);
  if (local && (names === 'all' || names.includes(REGENERATE_DRIVER)) && removeRegeneration(local))
    removed.push('the regeneration commands and hooks');
  if (removeConfigSections(config, `^merge\\.${gitNameOf(names === 'all' ? '.*' : `(${names.join('|')})`)}\\.`))
    removed.push('the drivers from git config');

  const commands = readConfig(`^(merge\\.${gitNameOf('.*')}\\.driver|merge-drivers\\.hook)$`, config).map(([, command]) => command);
  removeUnusedCopies(copies, commands);
  if (commands.length === 0) removeCreated(config);
  say(removed.length > 0 ? removed.map((what) => `Removed ${what}.`).join('\n') : 'Nothing to remove.');
}
