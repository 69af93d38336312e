import type { Draft, Format } from '@drivers/core';
import { installThenAdd } from '@drivers/npm';
import { check } from './check.js';
import { merge } from './merge.js';
import { parse, type LockfileDocument } from './parse.js';

export const lockfileFormat: Omit<Format<LockfileDocument, Draft>, 'name' | 'patterns'> = {
  parse,
  merge,
  serialise: (draft) => draft,
  check,
  nextStep: ({ path }) => installThenAdd('pnpm', path),
};
