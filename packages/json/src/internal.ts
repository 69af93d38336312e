import type { Driver } from '@drivers/git';

export const NPM_LOCKFILES: readonly string[] = ['package-lock.json', 'npm-shrinkwrap.json'];

/** What a command needs to know without loading the format. Not public. */
export const jsonDriver: Driver = {
  name: 'json',
  patterns: ['*.json', '*.jsonc', ...NPM_LOCKFILES.map((name) => `!${name}`)],
  load: async () => (await import('./index.js')).json,
};
