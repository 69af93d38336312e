import { repository, type Files, type Folder, type Registry } from '@drivers/testing';
import { expect } from 'vitest';

/** `TEST_PNPM` names another pnpm than the workspace's, to try its dialect. It has to know `--resolution-only`. */
const PNPM = process.env.TEST_PNPM ?? 'pnpm';
export const LOCKFILE = 'pnpm-lock.yaml';

export function pnpm(folder: Folder, ...args: string[]): string {
  return folder.must(PNPM, ...args);
}

export function manifest(fields: object): string {
  return `${JSON.stringify(fields, null, 2)}\n`;
}

/** A repository with the drivers installed, in which pnpm has locked each of three commits. A function may run pnpm itself. */
export function diverged(registry: Registry, changes: Record<'base' | 'ours' | 'theirs', Files | ((folder: Folder) => void)>): Folder {
  const folder = repository().with(registry.env);
  expect(folder.cli('install', '--all').status).toBe(0);
  folder.write({ '.gitignore': 'node_modules\n' });
  const locked = (change: Files | ((folder: Folder) => void)) => () => {
    if (typeof change === 'function') change(folder);
    else folder.write(change);
    pnpm(folder, 'install', '--resolution-only');
  };
  folder.diverge({ base: locked(changes.base), ours: locked(changes.ours), theirs: locked(changes.theirs) });
  return folder;
}

/** pnpm installs the lockfile as it is, and resolving again changes no byte. */
export function expectSettled(folder: Folder): string {
  const merged = folder.read(LOCKFILE);
  pnpm(folder, 'install', '--frozen-lockfile');
  pnpm(folder, 'install', '--resolution-only');
  expect(merged).toBe(folder.read(LOCKFILE));
  return merged;
}
