import { InputError, type Format, type Markers, type MergeOptions, type Note, type Side, type Three } from '@drivers/core';
import { decode, encode, mergeBytes, newFaults, SIDES } from '@drivers/core/internal';
import { describeConflicts, describeNote, mergeText, optionsOf, ownNameOf, type Attributes } from '@drivers/git';
import { inspect } from '../faults.js';

export type Strategy = Side | 'union';

export interface Job {
  readonly path: string;
  readonly versions: Three<Buffer>;
  readonly format: Format | undefined;
  readonly markers: Markers;
  readonly attributesOf: (path: string) => Attributes;
}

/** `narrowed` has markers. `refused` leaves the file as it is. */
export type Attempt =
  | { readonly kind: 'settled' | 'narrowed'; readonly bytes: Uint8Array; readonly messages: readonly string[] }
  | { readonly kind: 'refused'; readonly messages: readonly string[] };

export const refuse = (...messages: string[]): Attempt => ({ kind: 'refused', messages });

/** What is wrong with `bytes` that was wrong with neither side. */
export function newFaultOf({ path, format, versions }: Job, bytes: Uint8Array): string | undefined {
  const found = format && inspect(format, bytes, { path });
  if (!format || !found) return undefined;
  if (found.kind !== 'read') return found.cause;
  const inherited = (side: Side): readonly Note[] => {
    const own = inspect(format, versions[side], { path });
    return own.kind === 'read' ? own.faults : [];
  };
  return newFaults(found.faults, inherited).map(describeNote)[0];
}

function settledIfValid(job: Job, strategy: Strategy, bytes: Uint8Array, messages: readonly string[] = []): Attempt {
  const fault = newFaultOf(job, bytes);
  return fault ? refuse(`--${strategy} would not give a valid file: ${fault}`) : { kind: 'settled', bytes, messages };
}

function byText(job: Job, strategy: Strategy): Attempt {
  const merged = mergeText(job.versions, { favour: strategy });
  if (!merged) return refuse('it is binary. Take one side whole with `git checkout --ours FILE` or `--theirs FILE`, then `git add FILE`.');
  return settledIfValid(job, strategy, merged.bytes);
}

/** Longer than anything that a file is likely to hold. */
const UNION_MARKERS = { size: 61 };

function withoutMarkerLines(format: Format, bytes: Uint8Array): Uint8Array {
  const { text, encoding } = decode(bytes, format.codec);
  return encode(text.replace(new RegExp(`([<=>])\\1{${UNION_MARKERS.size - 1}}.*\\r?\\n`, 'g'), ''), encoding, format.codec);
}

function byFormat(job: Job, format: Format, strategy: Strategy | undefined): Attempt {
  const { path, versions, attributesOf } = job;
  const options = (file: string): MergeOptions =>
    strategy && strategy !== 'union' ? { [strategy]: ['*'] } : optionsOf(attributesOf(file));
  const { bytes, choices, conflicts } = mergeBytes(format, versions, {
    path,
    options,
    markers: strategy === 'union' ? UNION_MARKERS : job.markers,
  });
  const messages = choices.map(describeNote);
  if (conflicts.length === 0) return { kind: 'settled', bytes, messages };
  if (strategy === 'union') return settledIfValid(job, strategy, withoutMarkerLines(format, bytes), messages);
  const remaining = describeConflicts(format, path, conflicts);
  return strategy
    ? refuse(`--${strategy} would not give a valid file`, ...remaining)
    : { kind: 'narrowed', bytes, messages: [...messages, ...remaining] };
}

/** Merges a file's three stages. It looks at nothing in the worktree. */
export function attempt(job: Job, strategy: Strategy | undefined): Attempt {
  const wholeSide = SIDES.find((side) => side === ownNameOf(job.attributesOf(job.path).merge));
  if (wholeSide && !strategy) return { kind: 'settled', bytes: job.versions[wholeSide], messages: [`kept the whole file of ${wholeSide}`] };
  if (!job.format)
    return strategy ? byText(job, strategy) : refuse('no driver knows this format; --ours, --theirs or --union can settle it');
  try {
    return byFormat(job, job.format, strategy);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return strategy ? byText(job, strategy) : refuse(error.message);
  }
}
