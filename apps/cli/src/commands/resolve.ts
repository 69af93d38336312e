import {
  attributeReader,
  conflictStyle,
  count,
  FLAG,
  oneOf,
  paint,
  printable,
  readArguments,
  requireWorktree,
  say,
  type Command,
} from '@drivers/git';
import { requireTracked, trackedFiles } from '../paths.js';
import { explainRebaseSides, operationInProgress, type Operation } from '../resolve/operation.js';
import { settleFile, type Outcome } from '../resolve/settle-file.js';
import { readStages, type Unmerged } from '../stages.js';

const unmergedFiles = (paths: readonly string[]): Unmerged[] => readStages(trackedFiles(paths, '--unmerged'));

function nextStep(operation: Operation | undefined, remaining: number): string | undefined {
  const finish = operation && `run \`git ${operation} --continue\``;
  if (remaining === 0) return finish;
  const them = remaining === 1 ? 'it' : 'them';
  return `settle ${them} and \`git add\` ${them}${finish ? `, then ${finish}` : ''}`;
}

function print(files: readonly Outcome[], operation: Operation | undefined, remaining: number): void {
  if (files.length === 0) return say('No file is in conflict.');
  if (operation === 'rebase') say(`${printable(explainRebaseSides())}\n`);
  if (!operation && files.some(({ status }) => status !== 'not-in-conflict'))
    say('If this comes from a stash, "ours" is the branch and "theirs" is what you stashed.\n');
  const labels = {
    resolved: paint('green', 'resolved'),
    conflict: paint('red', 'conflict'),
    'not-in-conflict': paint('yellow', 'skipped '),
  };
  for (const { path, status, messages } of files) {
    say(`${labels[status]}  ${printable(path)}`);
    for (const message of messages) say(`          ${message}`);
  }
  const resolved = files.filter(({ status }) => status === 'resolved').length;
  say(
    `\nResolved and staged ${count(resolved, 'file')}; ${remaining === 0 ? 'none is' : remaining === 1 ? '1 is still' : `${remaining} are still`} in conflict.`,
  );
  const next = nextStep(operation, remaining);
  if (next) say(`Next: ${next}.`);
}

export async function resolve(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { ours: FLAG, theirs: FLAG, union: FLAG, json: FLAG });
  const strategy = oneOf(values, ['ours', 'theirs', 'union']);
  const repository = requireWorktree();
  requireTracked(positionals);
  const unmerged = unmergedFiles(positionals);
  const files: Outcome[] = positionals
    .filter((path) => unmergedFiles([path]).length === 0)
    .map((path) => ({ path, status: 'not-in-conflict', messages: ['it is not in conflict'] }));

  process.chdir(repository.worktree);
  const settings = { strategy, style: conflictStyle(), attributesOf: attributeReader() };
  for (const file of unmerged) files.push(await settleFile(file, settings));

  const [operation, remaining] = [operationInProgress(repository), unmergedFiles([]).length];
  if (values.json) say(JSON.stringify({ operation: operation ?? null, files, remaining }, null, 2));
  else print(files, operation, remaining);
  return files.every(({ status }) => status === 'resolved') ? 0 : 1;
}

export const run: Command = resolve;
