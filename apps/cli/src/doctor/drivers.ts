import { gitNameOf, ownNameOf, readConfig, shellQuote, tryGit, WHOLE_SIDE_DRIVERS, withScratchFiles } from '@drivers/git';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_NAMES } from '../driver-names.js';
import { listSome, type FilesByDriver, type Finding } from './finding.js';

const BUILT_IN = ['', 'set', 'unset', 'text', 'binary', 'union'];

/** Runs the command as git would, through an alias for git's own shell. Only the program itself writes the log, not the fallback. */
function stillRuns(command: string): boolean {
  const empty = new Uint8Array();
  return withScratchFiles({ O: empty, A: empty, B: empty }, (folder) => {
    const file = (name: string): string => shellQuote(join(folder, name).replaceAll('\\', '/'));
    const values: Record<string, string> = { O: file('O'), A: file('A'), B: file('B'), L: '7', '%': '%' };
    const probe = command.replace(/%(.)/g, (_, letter: string) => values[letter] ?? 'probe');
    tryGit(['-c', `alias.merge-drivers-probe=!${probe}`, 'merge-drivers-probe'], {
      env: { ...process.env, MERGE_DRIVERS_DISABLE: '', MERGE_DRIVERS_LOG: join(folder, 'log') },
    });
    return existsSync(join(folder, 'log'));
  });
}

function undefinedDriver(name: string, files: readonly string[] | undefined): Finding {
  const problem = `${name} is not in git config, so ${files ? `git merges ${listSome(files)}` : 'git will merge its files'} as text`;
  if (ALL_NAMES.some((own) => gitNameOf(own) === name)) return { problem, fix: 'merge-drivers install' };
  const fix = ownNameOf(name) ? `name one of ${ALL_NAMES.map(gitNameOf).join(', ')}` : `set merge.${name}.driver, or remove the attribute`;
  return { problem, fix };
}

/** Attributes that name no driver, and drivers that do not start. */
export function examineDrivers(files: FilesByDriver, named: ReadonlySet<string>): Finding[] {
  const settings = readConfig('^merge\\..*\\.(driver|name|recursive)$');
  const nameIn = (key: string): string => key.slice('merge.'.length, key.lastIndexOf('.'));
  const commands = new Map(settings.filter(([key]) => key.endsWith('.driver')).map(([key, command]) => [nameIn(key), command]));
  const sections = new Set(settings.map(([key]) => nameIn(key)));
  const findings: Finding[] = [];

  for (const name of new Set([...files.keys(), ...[...named].filter(ownNameOf)])) {
    if (BUILT_IN.includes(name) || commands.has(name)) continue;
    if (!sections.has(name)) findings.push(undefinedDriver(name, files.get(name)));
    else
      findings.push({
        problem: `merge.${name} has no command, which stops git from merging`,
        fix: `git config --remove-section merge.${name}`,
      });
  }
  for (const [name, command] of commands) {
    const own = ownNameOf(name);
    if (!own || !ALL_NAMES.includes(own) || WHOLE_SIDE_DRIVERS.includes(own) || stillRuns(command)) continue;
    const isLocal = tryGit(['config', '--local', '--get', `merge.${name}.driver`]) !== undefined;
    const fix = !isLocal ? 'merge-drivers install --global' : named.has(name) ? 'merge-drivers install' : `merge-drivers uninstall ${own}`;
    findings.push({ problem: `the command of ${name} no longer runs, so its files are merged as text`, fix });
  }
  if (process.env.MERGE_DRIVERS_DISABLE === '1')
    findings.push({ problem: 'MERGE_DRIVERS_DISABLE switches the drivers off', fix: 'unset MERGE_DRIVERS_DISABLE' });
  return findings;
}
