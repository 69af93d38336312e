import { setFlagsFromString } from 'node:v8';

/** Below this, the optimiser has too little to do to be worth loading `node:v8` for. */
const SMALL_FILE = 200_000;

/** Runs `work` on a file of `size` bytes without V8's optimising compiler. */
export function withoutOptimiser<T>(size: number, work: () => T): T {
  if (size < SMALL_FILE) return work();
  setFlagsFromString('--no-opt');
  try {
    return work();
  } finally {
    setFlagsFromString('--opt');
  }
}
