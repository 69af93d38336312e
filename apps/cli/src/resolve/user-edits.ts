import { align, linesOf } from '@drivers/core/internal';
import { mergeText, spawnGit } from '@drivers/git';
import { hasMarkers } from '../faults.js';
import { attempt, newFaultOf, refuse, type Attempt, type Job } from './attempt.js';

/** Labels differ between the commands that write markers, and are nobody's edit. */
function withoutLabels(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/^([<|>])\1{6,}(?= )[^\r\n]*/gm, (marker) => marker.split(' ')[0]!);
}

/** What the file may have held before the user touched it: the work of git, of a driver, or of an earlier `resolve`. */
function* untouchedVersions(job: Job): Generator<Uint8Array | undefined> {
  const recorded = spawnGit(['cat-file', 'blob', `AUTO_MERGE:${job.path}`]);
  if (recorded.status === 0) yield recorded.stdout;
  for (const style of ['merge', 'diff3', 'zdiff3'] as const) {
    const markers = { ...job.markers, style };
    yield mergeText(job.versions, markers)?.bytes ?? job.versions.ours;
    const merged = attempt({ ...job, markers }, undefined);
    if (merged.kind !== 'refused') yield merged.bytes;
  }
  // Git leaves ours in place for a file that is marked as binary.
  if (['unset', 'binary'].includes(job.attributesOf(job.path).merge ?? '')) yield job.versions.ours;
}

function distance(a: string, b: string): number {
  const [left, right] = [linesOf(a), linesOf(b)];
  return left.length + right.length - 2 * align(left, right).filter((partner) => partner !== -1).length;
}

/** Carries the user's edits of the conflicted file over to the result. If they cannot come along, the file is left alone. */
export function keepingEdits(job: Job, current: Uint8Array, result: Attempt): Attempt {
  if (result.kind === 'refused') return result;
  const edited = withoutLabels(current);
  const origins: string[] = [];
  for (const version of untouchedVersions(job)) {
    if (version && origins[origins.push(withoutLabels(version)) - 1] === edited) return result;
  }
  if (!hasMarkers(current))
    return refuse('you have edited it and no markers are left, so it stays as it is. If it is done, `git add FILE`.');

  const origin = origins.map((text) => ({ text, far: distance(text, edited) })).sort((a, b) => a.far - b.far)[0]!.text;
  const versions = { base: Buffer.from(origin, 'latin1'), ours: Buffer.from(edited, 'latin1'), theirs: result.bytes };
  const combined = result.kind === 'settled' ? mergeText(versions, { favour: 'ours' })?.bytes : undefined;
  if (combined && !hasMarkers(combined) && !newFaultOf(job, combined))
    return { kind: 'settled', bytes: combined, messages: [...result.messages, 'kept your edits'] };
  return refuse(
    'you have edited it, so it stays as it is. Finish by hand, or drop your edits with `git checkout --merge FILE` and run this again.',
  );
}
