import type { Format } from '@drivers/core';
import { installThenAdd } from '@drivers/npm';
import { check } from './check.js';
import type { Lockfile } from './graph/lockfile.js';
import { packageLockDriver } from './internal.js';
import { merge } from './merge.js';
import { parse } from './parse.js';
import { serialise, type MergedLockfile } from './serialise.js';

const { name, patterns } = packageLockDriver;
const format: Format<Lockfile, MergedLockfile> = {
  name,
  patterns,
  parse,
  merge,
  serialise,
  check,
  nextStep: ({ path }) => installThenAdd('npm', path),
  wholeBlocks: true,
};

/** `package-lock.json` and `npm-shrinkwrap.json`, versions 2 and 3, merged as dependency graphs. */
export const packageLock: Format = format;
