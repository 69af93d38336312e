import type { Note } from '@drivers/core';
import { decode, withoutForm } from '@drivers/core/internal';
import {
  count,
  describeNote,
  driverFor,
  FLAG,
  paint,
  printable,
  readArguments,
  readAttributes,
  readIfPresent,
  requireWorktree,
  say,
  type Command,
} from '@drivers/git';
import { lstatSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inspect } from '../faults.js';
import { DRIVERS } from '../formats.js';
import { requireTracked, trackedFiles } from '../paths.js';

interface Report {
  checked: number;
  readonly faults: (Note & { readonly path: string })[];
  readonly skipped: { readonly path: string; readonly message: string }[];
}

function readText(path: string): string | undefined {
  const bytes = readIfPresent(path);
  return bytes && withoutForm(decode(bytes).text);
}

async function checkFiles(worktree: string, paths: readonly string[]): Promise<Report> {
  const report: Report = { checked: 0, faults: [], skipped: [] };
  for (const [path, { merge }] of readAttributes(paths, worktree)) {
    // A file that takes one side whole can still be checked by its name.
    const driver = driverFor(DRIVERS, path, merge) ?? (merge === 'text' ? undefined : driverFor(DRIVERS, path, undefined));
    const file = join(worktree, path);
    if (!driver || !lstatSync(file, { throwIfNoEntry: false })?.isFile()) continue;
    const found = inspect(await driver.load(), readFileSync(file), {
      path,
      readSibling: (sibling) => readText(join(dirname(file), sibling)),
    });
    if (found.kind === 'unsupported') {
      report.skipped.push({ path, message: found.cause });
      continue;
    }
    report.checked++;
    for (const fault of found.kind === 'read' ? found.faults : [{ entry: [], message: found.cause }])
      report.faults.push({ path, ...fault });
  }
  return report;
}

function print({ checked, faults, skipped }: Report): void {
  for (const fault of faults) say(`${paint('bold', printable(fault.path))}: ${describeNote(fault)}`);
  for (const { path, message } of skipped) say(paint('dim', printable(`${path}: not checked: ${message}`)));
  const faulty = new Set(faults.map(({ path }) => path)).size;
  if (faulty === 0) say(paint('green', `No faults in ${count(checked, 'file')}.`));
  else say(paint('red', `${count(faults.length, 'fault')} in ${faulty} of ${count(checked, 'file')}.`));
}

export const run: Command = async (args) => {
  const { values, positionals } = readArguments(args, { json: FLAG });
  const { worktree } = requireWorktree();
  requireTracked(positionals);
  const report = await checkFiles(worktree, [...new Set(trackedFiles(positionals))]);
  if (values.json) say(JSON.stringify(report, null, 2));
  else print(report);
  return report.faults.length > 0 ? 1 : 0;
};
