import type { Markers } from '@drivers/core';
import { otherSide, SIDES } from '@drivers/core/internal';
import { driverFor, git, gitBytes, messageOf, writeWhole, type Attributes } from '@drivers/git';
import { existsSync } from 'node:fs';
import { DRIVERS } from '../formats.js';
import { readVersions, type Unmerged } from '../stages.js';
import { attempt, refuse, type Attempt, type Job, type Strategy } from './attempt.js';
import { keepingEdits } from './user-edits.js';

export interface Settings {
  readonly strategy: Strategy | undefined;
  readonly style: Markers['style'];
  readonly attributesOf: (path: string) => Attributes;
}

export interface Outcome {
  readonly path: string;
  readonly status: 'resolved' | 'conflict' | 'not-in-conflict';
  readonly messages: readonly string[];
}

// The stages are blobs, so the worktree file goes through git's line-end and encoding filters both ways.
function readAsBlob(path: string): Buffer {
  return gitBytes(['cat-file', 'blob', git(['hash-object', '-w', '--', path])]);
}

function writeFromBlob(path: string, bytes: Uint8Array): void {
  const blob = git(['hash-object', '-w', '--no-filters', '--stdin'], { input: bytes });
  writeWhole(path, gitBytes(['cat-file', '--filters', `--path=${path}`, blob]));
}

function obstacleIn({ path, blobs, isFile }: Unmerged): string | undefined {
  const [lacking, ...others] = SIDES.filter((side) => !blobs[side]);
  const choices = 'Keep it with `git add FILE`, or delete it with `git rm FILE`.';
  if (others.length > 0) return 'both sides deleted or renamed it. Confirm that with `git rm FILE`.';
  if (lacking && blobs.base) return `${lacking} deleted it and ${otherSide(lacking)} changed it. ${choices}`;
  if (lacking) return `only ${otherSide(lacking)} has it, after a rename or a clash with a folder. ${choices}`;
  if (!isFile) return 'it is a link or a submodule, which has no text to merge';
  return existsSync(path)
    ? undefined
    : 'you have deleted it. Confirm that with `git rm FILE`, or bring it back with `git checkout --merge FILE`.';
}

async function resultFor(file: Unmerged, { strategy, style, attributesOf }: Settings): Promise<Attempt> {
  const obstacle = obstacleIn(file);
  if (obstacle) return refuse(obstacle);
  const { path } = file;
  const attributes = attributesOf(path);
  const job: Job = {
    path,
    versions: readVersions(file),
    format: await driverFor(DRIVERS, path, attributes.merge)?.load(),
    markers: { style, size: Number(attributes['conflict-marker-size']) || undefined },
    attributesOf,
  };
  return keepingEdits(job, readAsBlob(path), attempt(job, strategy));
}

/** Runs in the worktree's root. Trouble with one file does not stop the others. */
export async function settleFile(file: Unmerged, settings: Settings): Promise<Outcome> {
  const { path } = file;
  try {
    const result = await resultFor(file, settings);
    if (result.kind !== 'refused') writeFromBlob(path, result.bytes);
    if (result.kind === 'settled') git(['update-index', '--', path]);
    return { path, status: result.kind === 'settled' ? 'resolved' : 'conflict', messages: result.messages };
  } catch (error) {
    return { path, status: 'conflict', messages: [messageOf(error)] };
  }
}
