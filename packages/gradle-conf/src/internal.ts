import { runMain, type Driver } from '@drivers/git/program';

/** What a command needs to know without loading the format. Not public. */
export const gradleDriver: Driver = {
  name: 'gradle',
  patterns: ['**/gradle/dependencies.conf', '*.versions.toml', 'gradle.properties'],
  load: async () => (await import('./index.js')).gradle,
};

/** The whole of the command `merge-gradle-conf`, which is loaded only now. */
export function runMergeGradleConf(): void {
  runMain('merge-gradle-conf', async (args) => (await import('./command/run.js')).run(args));
}
