import {
  attributeReader,
  FLAG,
  git,
  readArguments,
  readAttributes,
  requireRepository,
  say,
  tryGit,
  UsageError,
  type Command,
} from '@drivers/git';
import { rmSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { clearProgress, showProgress } from '../replay/progress.js';
import { redoMerge, type Replay, type Replayed } from '../replay/redo.js';
import { printReport, tallyByFormat, type Report } from '../replay/report.js';
import { makeScratchRepository } from '../replay/scratch.js';

/** What a shell reports for Ctrl-C. */
const EXIT_INTERRUPTED = 130;

function requireMergeTree(): void {
  const [major = 0, minor = 0] =
    /(\d+)\.(\d+)/
      .exec(git(['version']))
      ?.slice(1)
      .map(Number) ?? [];
  if (major * 1000 + minor < 2038) throw new UsageError('replay needs git 2.38 or later');
}

async function replayAll(replay: Replay, history: readonly string[], stop: AbortSignal): Promise<Report> {
  const files: Replayed[] = [];
  let [merges, skipped] = [0, 0];
  for (const line of history) {
    showProgress(merges + skipped, history.length);
    const [commit, first, second, third] = line.split(' ') as [string, string, string, string?];
    const redone = third ? Promise.resolve(undefined) : redoMerge(replay, { commit, parents: [first, second] });
    // Ctrl-C also ends the git that was running, so its failure counts only if no signal follows.
    await Promise.allSettled([redone]);
    await setImmediate();
    await setImmediate();
    if (stop.aborted) break;
    const found = await redone;
    files.push(...(found ?? []));
    if (found) merges++;
    else skipped++;
  }
  return { merges, skipped, interrupted: stop.aborted, formats: tallyByFormat(files), files };
}

export const run: Command = async (args) => {
  const { values, positionals } = readArguments(args, { diff: FLAG, json: FLAG });
  const repository = requireRepository();
  requireMergeTree();
  if (positionals.length === 0 && !tryGit(['rev-parse', '--verify', '--quiet', 'HEAD']))
    throw new UsageError('this branch has no commits yet');
  const history = git(['rev-list', '--merges', '--parents', ...(positionals.length > 0 ? positionals : ['HEAD']), '--'])
    .split('\n')
    .filter(Boolean);

  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  const cwd = makeScratchRepository(repository);
  const replay = {
    cwd,
    attributesOf: attributeReader((path) => readAttributes([path], repository.worktree)),
    withDiffs: values.diff ?? false,
  };
  const report = await replayAll(replay, history, stop.signal).finally(() => {
    clearProgress();
    rmSync(cwd, { recursive: true, force: true });
  });
  if (values.json) say(JSON.stringify(report, null, 2));
  else printReport(report, replay.withDiffs);
  return report.interrupted ? EXIT_INTERRUPTED : 0;
};
