import { ParseError, type FileContext, type Format, type Sides } from '@drivers/core';
import { pnpmLockDriver } from './internal.js';
import { lockfileFormat } from './lockfile/format.js';
import { workspaceFormat } from './workspace/format.js';

/** A document, with the format of the two that read it. */
interface Parsed {
  readonly format: Stages;
  readonly document: unknown;
}

type Stages = Pick<Format, 'parse' | 'merge' | 'serialise' | 'check' | 'nextStep'>;

/** With `gitBranchLockfile`, pnpm writes `pnpm-lock.<branch>.yaml`. Any other name says nothing. */
function formatByPath({ path }: FileContext): Stages | undefined {
  if (/(?:^|\/)pnpm-workspace\.ya?ml$/.test(path)) return workspaceFormat;
  return /(?:^|\/)pnpm-lock(?:\.[^/]+)?\.yaml$/.test(path) ? lockfileFormat : undefined;
}

function documentsOf({ base, ours, theirs }: Sides<Parsed>): Sides<unknown> {
  if (theirs.format !== ours.format || (base && base.format !== ours.format)) throw new ParseError('only some versions are pnpm lockfiles');
  return { base: base?.document, ours: ours.document, theirs: theirs.document };
}

const format: Format<Parsed, Parsed> = {
  name: pnpmLockDriver.name,
  patterns: pnpmLockDriver.patterns,
  parse(text, context) {
    const format: Stages = formatByPath(context) ?? (/^[\s{]*["']?lockfileVersion["']?\s*:/m.test(text) ? lockfileFormat : workspaceFormat);
    return { format, document: format.parse(text, context) };
  },
  merge: (sides, context) => ({ format: sides.ours.format, document: sides.ours.format.merge(documentsOf(sides), context) }),
  serialise: ({ format, document }) => format.serialise(document),
  check: ({ format, document }, context) => format.check(document, context),
  nextStep(context) {
    const format = formatByPath(context);
    return format ? format.nextStep?.(context) : 'In a lockfile, `pnpm install` settles the markers.';
  },
};

/** `pnpm-lock.yaml` and `pnpm-workspace.yaml`. It tells them apart by the path, or by the content where the path does not say. */
export const pnpmLock: Format = format;
