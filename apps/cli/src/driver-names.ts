import { REGENERATE_DRIVER, UsageError, WHOLE_SIDE_DRIVERS } from '@drivers/git';
import { DRIVERS } from './formats.js';

const FORMAT_NAMES = DRIVERS.map(({ name }) => name);

/** What `install --all` registers. */
export const USUAL_NAMES: readonly string[] = [...FORMAT_NAMES, ...WHOLE_SIDE_DRIVERS];
export const ALL_NAMES: readonly string[] = [...USUAL_NAMES, REGENERATE_DRIVER];

export function checkNames(names: readonly string[]): void {
  const unknown = names.find((name) => !ALL_NAMES.includes(name));
  if (unknown !== undefined) throw new UsageError(`unknown format ${unknown}. The formats are: ${FORMAT_NAMES.join(', ')}.`);
}
