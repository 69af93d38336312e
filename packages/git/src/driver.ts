import type { Format } from '@drivers/core';

/** A format as a command knows it before loading it. */
export interface Driver extends Pick<Format, 'name' | 'patterns'> {
  /** Its time is spread over many functions, so that optimising them costs a single merge more than it saves. */
  readonly hasNoHotSpot?: boolean;
  load(): Promise<Format>;
}

const PREFIX = 'drivers-';

/** The drivers that keep one side's whole file. They are plain shell commands. */
export const WHOLE_SIDE_DRIVERS: readonly string[] = ['ours', 'theirs'];

/** The driver for lockfiles of no format that we know, which only their own tool can merge. */
export const REGENERATE_DRIVER = 'regenerate';

/** The name in git config and in the `merge` attribute. */
export function gitNameOf(name: string): string {
  return PREFIX + name;
}

/** The reverse of `gitNameOf`; `undefined` for a driver of someone else's. */
export function ownNameOf(gitName: string | undefined): string | undefined {
  return gitName?.startsWith(PREFIX) ? gitName.slice(PREFIX.length) : undefined;
}

/** Matches as gitattributes does, for patterns with `*`, `?` and `**`. */
export function matchesPattern(pattern: string, path: string): boolean {
  const anchored = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`;
  const wildcards: Record<string, string> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };
  return new RegExp(`^${anchored.replace(/\*\*\/?|\W/g, (token) => wildcards[token] ?? `\\${token}`)}$`, 's').test(path);
}

function claims({ patterns }: Driver, path: string): boolean {
  return patterns.findLast((pattern) => matchesPattern(pattern.replace(/^!/, ''), path))?.startsWith('!') === false;
}

/** The driver that a file's `merge` attribute names, else the one for its name. `merge=text` opts out. */
export function driverFor(drivers: readonly Driver[], path: string, attribute: string | undefined): Driver | undefined {
  const named = ownNameOf(attribute);
  if (attribute === 'text') return undefined;
  return drivers.find((driver) => (named ? driver.name === named : claims(driver, path)));
}
