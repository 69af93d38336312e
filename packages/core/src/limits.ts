import { UnsupportedError } from './errors.js';

const MAX_MEGABYTES = 256;
const MAX_DEPTH = 1000;

export function checkSize(length: number): void {
  if (length > MAX_MEGABYTES * 2 ** 20) throw new UnsupportedError(`larger than the limit of ${MAX_MEGABYTES} MB`);
}

export function checkDepth(depth: number, offset: number): void {
  if (depth > MAX_DEPTH) throw new UnsupportedError('nested deeper than the limit of 1,000 levels', offset);
}
