import { startRegistry } from '@drivers/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { installed, pretty } from './scenes.js';

let registry;
beforeAll(async () => {
  registry = await startRegistry();
  for (const version of ['1.0.0', '1.1.0', '1.2.0']) await registry.publish({ name: 'host', version });
  await registry.publish({ name: 'early', version: '1.0.0', peerDependencies: { host: '1.0.0 || 1.2.0' } });
  await registry.publish({ name: 'late', version: '1.0.0', peerDependencies: { host: '>=1.1.0' } });
  await registry.publish({ name: 'extra', version: '1.0.0' });
});
afterAll(() => registry.stop());

describe.each([
  ['npm', 'package-lock.json', ['install', '--package-lock-only', '--ignore-scripts'], ['ci', '--ignore-scripts']],
  ['pnpm', 'pnpm-lock.yaml', ['install', '--lockfile-only', '--ignore-scripts'], ['install', '--frozen-lockfile', '--ignore-scripts']],
])('%s', (tool, lockfile, lock, installFrozen) => {
  const manifest = (dependencies) =>
    pretty({ name: 'app', scripts: { preinstall: 'node -e "fs.writeFileSync(`script-ran`, ``)"' }, dependencies });

  /** Each side locks the one version of `host` that the other side's plugin rejects. */
  function needingAThirdVersion(...options) {
    const folder = installed('--all', ...options).with(registry.env);
    const app = folder.at('app');
    const locking = (plugins, host) => () => {
      for (const specifier of [host, '^1.0.0']) {
        app.write({ 'package.json': manifest({ ...plugins, host: specifier }) });
        app.must(tool, ...lock);
      }
    };
    folder.diverge({ base: locking({}, '1.0.0'), ours: locking({ early: '1.0.0' }, '1.0.0'), theirs: locking({ late: '1.0.0' }, '1.1.0') });
    return { folder, app };
  }

  test('without --regenerate it is a conflict', () => {
    const { folder } = needingAThirdVersion();
    expect(folder.run('git', 'merge', 'theirs').stderr).toContain(`\`${tool} install\``);
    expect(folder.unmerged()).toEqual([`app/${lockfile}`]);
    expect(folder.cli('resolve', '--ours')).toMatchObject({ status: 1, stdout: expect.stringContaining('would not give a valid file') });
  });

  test.each([['merge'], ['rebase']])('with it, git %s ends with a lockfile that installs, and no script ran', (command) => {
    const { folder, app } = needingAThirdVersion('--regenerate');
    expect(folder.run('git', command, 'theirs')).toMatchObject({ status: 0, stderr: expect.stringContaining('regenerated. Review it') });
    expect(folder.git('status', '--porcelain')).toBe(`M app/${lockfile}`);
    app.must(tool, ...installFrozen);
    expect(['early', 'late'].map((name) => app.has(`node_modules/${name}`))).toEqual([true, true]);
  });

  test('check is quiet on what the tool wrote, and finds a manifest that moved on', () => {
    const { folder, app } = needingAThirdVersion();
    expect(folder.cli('check')).toMatchObject({ status: 0, stdout: 'No faults in 2 files.\n' });
    app.write({ 'package.json': manifest({ early: '1.0.0', extra: '1.0.0', host: '^1.0.0' }) });
    expect(folder.cli('check')).toMatchObject({ status: 1, stdout: expect.stringMatching(new RegExp(`^app/${lockfile}: .*extra`)) });
  });
});
