import { readFileSync } from 'node:fs';
import { attributeReader, parseAttributes, readAttributes } from '../attributes.js';
import { REGENERATE_DRIVER } from '../driver.js';
import { writeWhole } from '../files.js';
import { mergeAsText, mergeByFormat, reportMerge, type MergeJob } from '../merge-files.js';
import type { Command } from '../program.js';
import { EXIT_CLEAN, EXIT_CONFLICT } from '../protocol.js';
import { UsageError } from '../usage-error.js';

/** Git before 2.44 passes the label placeholders on as they are. */
const label = (text: string | undefined): string | undefined => (text && !/^%[SXY]$/.test(text) ? text : undefined);

/** What the command in git config runs. Any status but the protocol's two makes that command fall back on git's text merge. */
export const run: Command = async ([name, base, ours, theirs, size, path, ...labels], { drivers }) => {
  const driver = drivers.find((candidate) => candidate.name === name);
  if (!base || !ours || !theirs || !path || (!driver && name !== REGENERATE_DRIVER)) throw new UsageError('only git runs this command');
  const job: MergeJob = {
    files: { base, ours, theirs },
    path,
    markers: { size: Number(size), labels: { base: label(labels[0]), ours: label(labels[1]), theirs: label(labels[2]) } },
    attributesOf: attributeReader((file) => (file === path ? parseAttributes([path], readFileSync(0, 'utf8')) : readAttributes([file]))),
  };
  let result = driver ? await mergeByFormat(driver, job) : mergeAsText(job);
  if (!result.clean || result.method === 'text') result = (await import('../regenerate/defer.js')).deferToRegeneration(job, result);
  reportMerge(path, name, result);
  writeWhole(ours, result.bytes);
  return result.clean ? EXIT_CLEAN : EXIT_CONFLICT;
};
