import { InputError, type Markers, type MergeSettings, type Side, type Three } from '@drivers/core';
import { blaming, checkSize, mapThree, mergeBytes } from '@drivers/core/internal';
import { appendFileSync, readFileSync, statSync } from 'node:fs';
import { optionsOf, type Attributes } from './attributes.js';
import type { Driver } from './driver.js';
import { withoutOptimiser } from './optimiser.js';
import { describeConflicts, describeNote, printable } from './report.js';
import { warn } from './terminal.js';
import { conflictStyle, mergeTextFiles } from './text-merge.js';
import { messageOf, UsageError } from './usage-error.js';

export interface MergeJob {
  readonly files: Three<string>;
  /** The path that the result will have. */
  readonly path: string;
  readonly markers: Markers;
  readonly attributesOf: (path: string) => Attributes;
}

export interface FileMerge {
  readonly bytes: Uint8Array;
  readonly clean: boolean;
  readonly method: 'format' | 'text' | Side;
  /** What to tell the user, a line each. */
  readonly messages: readonly string[];
}

export function isDisabled(): boolean {
  return process.env.MERGE_DRIVERS_DISABLE === '1';
}

export function mergeAsText({ files, markers }: MergeJob, cause?: string): FileMerge {
  const merged = mergeTextFiles(files, markers);
  const outcome = merged ? "used git's text merge" : 'git cannot merge it as text either, so it is left as ours, in conflict';
  const messages = cause
    ? [`${printable(cause)}; ${outcome}`]
    : merged
      ? []
      : ['git cannot merge it as text, so it is left as ours, in conflict'];
  return { bytes: merged?.bytes ?? readFileSync(files.ours), clean: merged?.clean ?? false, method: 'text', messages };
}

/** Whatever goes wrong, the user gets git's text merge and the reason. */
export async function mergeByFormat(driver: Driver, job: MergeJob): Promise<FileMerge> {
  const { files, path, markers, attributesOf } = job;
  try {
    mapThree(files, (file, version) => blaming(version, '', () => checkSize(statSync(file).size)));
    const format = await driver.load();
    const versions = mapThree(files, (file) => readFileSync(file));
    const settings: MergeSettings = {
      path,
      options: (file) => optionsOf(attributesOf(file)),
      // Read only if there is a conflict to mark, since it starts git.
      get markers() {
        return { ...markers, style: conflictStyle() };
      },
    };
    const merge = (): ReturnType<typeof mergeBytes> => mergeBytes(format, versions, settings);
    const { bytes, choices, conflicts } = driver.hasNoHotSpot ? withoutOptimiser(versions.ours.length, merge) : merge();
    const messages = [...choices.map(describeNote), ...describeConflicts(format, path, conflicts)];
    return { bytes, clean: conflicts.length === 0, method: 'format', messages };
  } catch (error) {
    const expected = error instanceof InputError || error instanceof UsageError;
    return mergeAsText(job, expected ? error.message : `internal error in the ${driver.name} driver: ${messageOf(error)}`);
  }
}

/** Tells the user, and the log if `MERGE_DRIVERS_LOG` names one. */
export function reportMerge(path: string, driver: string | undefined, { clean, method, messages }: FileMerge): void {
  if (messages.length > 0) warn(messages.map((message) => `${printable(path)}: ${message}`).join('\n'));
  const log = process.env.MERGE_DRIVERS_LOG;
  if (!log) return;
  const record = {
    time: new Date().toISOString(),
    path,
    driver,
    method,
    clean,
    milliseconds: Math.round(process.uptime() * 1000),
    messages,
  };
  try {
    appendFileSync(log, `${JSON.stringify(record)}\n`);
  } catch (error) {
    warn(`MERGE_DRIVERS_LOG: ${messageOf(error)}`);
  }
}
