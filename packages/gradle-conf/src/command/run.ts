import { InputError } from '@drivers/core';
import { applyForm, blaming, decode, encode, splitForm, withoutForm } from '@drivers/core/internal';
import {
  describeNote,
  FLAG,
  readArguments,
  readIfPresent,
  requireWorktree,
  say,
  tryGit,
  UsageError,
  VALUE,
  warn,
  writeWhole,
} from '@drivers/git';
import { mkdirSync, mkdtempSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseConf } from '../conf/parse.js';
import { FILE, findBranch, readFile, type Branch } from './branches.js';
import { unite } from './unite.js';

/** Set by the bundler. */
declare const PROGRAM_VERSION: string;

const HELP = `Usage: merge-gradle-conf --currentBranch=<name> --comparedToBranch=<name> [--workDir=<folder>]

Merges ${FILE} of two branches, and writes the result to the working folder.
Every key of either branch stays, the higher version wins, and the rest comes from the current branch.
A branch is read from origin/<name> if that exists, else from the local one. Nothing is fetched,
staged or committed. Uncommitted edits of the file are saved first.

  --currentBranch     the branch whose layout, comments and other values are kept
  --comparedToBranch  the branch to take new keys and higher versions from
  --workDir           the folder that holds ${FILE} (default: the current one)`;

const OPTIONS = { currentBranch: VALUE, comparedToBranch: VALUE, workDir: VALUE, help: { ...FLAG, short: 'h' }, version: FLAG };

function readConf({ ref, label }: Branch): ReturnType<typeof decode> {
  const bytes = readFile(ref);
  if (!bytes) throw new UsageError(`${label} has no ${FILE} in ${process.cwd()}`);
  try {
    const decoded = blaming(undefined, '', () => decode(bytes));
    const text = withoutForm(decoded.text);
    blaming(undefined, text, () => parseConf(text));
    return decoded;
  } catch (error) {
    throw error instanceof InputError ? new UsageError(`${FILE} of ${label}: ${error.message}`) : error;
  }
}

/** Inside git's folder, where the copy cannot be committed by accident. */
function saveEdits(gitDir: string, merged: Uint8Array): void {
  const onDisk = readIfPresent(FILE);
  if (!onDisk || onDisk.equals(merged) || readFile('HEAD')?.equals(onDisk)) return;
  const copy = join(mkdtempSync(join(gitDir, 'merge-gradle-conf-')), basename(FILE));
  writeFileSync(copy, onDisk);
  say(`Saved your uncommitted edits to ${copy}`);
}

export function run(args: string[]): number {
  const { values, positionals } = readArguments(args, OPTIONS);
  if (values.help || values.version) {
    say(values.help ? HELP : PROGRAM_VERSION);
    return 0;
  }
  const { currentBranch, comparedToBranch, workDir = '.' } = values;
  if (positionals.length > 0) throw new UsageError(`unexpected argument ${positionals[0]}. See --help.`);
  if (!currentBranch || !comparedToBranch)
    throw new UsageError(`${currentBranch ? '--comparedToBranch' : '--currentBranch'} is missing. See --help.`);
  if (!statSync(workDir, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`--workDir: there is no folder ${workDir}`);
  process.chdir(workDir);
  const { gitDir } = requireWorktree();

  const branches = [findBranch(currentBranch), findBranch(comparedToBranch)] as const;
  say(`Current branch: ${branches[0].label}\nCompared to: ${branches[1].label}`);
  const [current, compared] = [readConf(branches[0]), readConf(branches[1])];
  const encoding = current.encoding === 'ascii' && !compared.encoding.startsWith('utf-16') ? compared.encoding : current.encoding;
  if (compared.encoding !== 'ascii' && (encoding === 'legacy') !== (compared.encoding === 'legacy')) {
    throw new UsageError(`${FILE} is Unicode on one branch and not valid UTF-8 on the other`);
  }
  const { texts, form } = splitForm({ base: current.text, ours: current.text, theirs: current.text });
  const { text, notes } = unite(texts.ours, withoutForm(compared.text));
  const merged = encode(applyForm(text, form), encoding);

  const checkedOut = tryGit(['symbolic-ref', '--quiet', '--short', 'HEAD']);
  if (![checkedOut, `origin/${checkedOut}`].includes(currentBranch))
    warn(`Note: ${checkedOut ?? 'a detached commit'} is checked out, not ${currentBranch}`);
  else if (!readFile('HEAD')?.equals(readFile(branches[0].ref)!))
    warn(`Note: ${FILE} differs between HEAD and ${branches[0].label}, and HEAD's is not merged`);
  saveEdits(gitDir, merged);
  mkdirSync(dirname(FILE), { recursive: true });
  writeWhole(FILE, merged);
  for (const note of notes) warn(`${FILE}: ${describeNote(note)}`);
  say(`Wrote ${resolve(FILE)}. Review it, then stage and commit it.`);
  return 0;
}
