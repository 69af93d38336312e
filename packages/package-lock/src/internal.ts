import type { Driver } from '@drivers/git';

/** What a command needs to know without loading the format. Not public. */
export const packageLockDriver: Driver = {
  name: 'package-lock',
  patterns: ['package-lock.json', 'npm-shrinkwrap.json'],
  hasNoHotSpot: true,
  load: async () => (await import('./index.js')).packageLock,
};
