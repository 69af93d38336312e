import type { Side } from '@drivers/core';
import { readFileSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { FLAG, readArguments, VALUE } from '../arguments.js';
import { attributeReader } from '../attributes.js';
import { driverFor, ownNameOf, WHOLE_SIDE_DRIVERS } from '../driver.js';
import { writeWhole } from '../files.js';
import { isDisabled, mergeAsText, mergeByFormat, reportMerge, type FileMerge, type MergeJob } from '../merge-files.js';
import type { Command, Program } from '../program.js';
import { writeAll } from '../terminal.js';
import { UsageError } from '../usage-error.js';

function chooseName({ drivers }: Program, { path, attributesOf }: MergeJob, format: string | undefined): string | undefined {
  const names = drivers.map(({ name }) => name);
  if (format !== undefined && !names.includes(format))
    throw new UsageError(`unknown format ${format}. The formats are: ${names.join(', ')}.`);
  if (format !== undefined || names.length === 1) return format ?? names[0];
  const { merge } = attributesOf(path);
  return WHOLE_SIDE_DRIVERS.find((name) => name === ownNameOf(merge)) ?? driverFor(drivers, path, merge)?.name;
}

async function mergeWith({ drivers }: Program, name: string | undefined, job: MergeJob): Promise<FileMerge> {
  if (isDisabled()) return mergeAsText(job);
  if (name === undefined) return mergeAsText(job, 'no format takes this file (--path or --format names one)');
  const driver = drivers.find((candidate) => candidate.name === name);
  return driver
    ? mergeByFormat(driver, job)
    : { bytes: readFileSync(job.files[name as Side]), clean: true, method: name as Side, messages: [] };
}

export const run: Command = async (args, program) => {
  const { values, positionals } = readArguments(args, { path: VALUE, format: VALUE, 'marker-size': VALUE, stdout: FLAG });
  if (positionals.length !== 3) throw new UsageError('merge takes three files: BASE OURS THEIRS');
  for (const file of positionals) {
    const found = statSync(file, { throwIfNoEntry: false });
    if (!found || found.isDirectory()) throw new UsageError(`${file}: ${found ? 'is a folder' : 'no such file'}`);
  }
  const size = values['marker-size'] ?? '7';
  if (!/^[1-9]\d{0,3}$/.test(size)) throw new UsageError(`--marker-size must be a number from 1 to 9999, not ${size}`);

  const [base, ours, theirs] = positionals as [string, string, string];
  const path = (values.path ?? ours).replaceAll(sep, '/');
  const job: MergeJob = { files: { base, ours, theirs }, path, markers: { size: Number(size) }, attributesOf: attributeReader() };
  const name = chooseName(program, job, values.format);
  const result = await mergeWith(program, name, job);
  reportMerge(path, name, result);
  if (values.stdout) writeAll(1, result.bytes);
  else writeWhole(ours, result.bytes);
  return result.clean ? 0 : 1;
};
