import type { Driver } from '@drivers/git';

/** What a command needs to know without loading the format. Not public. */
export const pnpmLockDriver: Driver = {
  name: 'pnpm-lock',
  patterns: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'],
  hasNoHotSpot: true,
  load: async () => (await import('./index.js')).pnpmLock,
};
