import type { Driver } from '@drivers/git';

/** What a command needs to know without loading the format. Not public. */
export const poDriver: Driver = {
  name: 'po',
  patterns: ['*.po', '*.pot'],
  load: async () => (await import('./index.js')).po,
};
