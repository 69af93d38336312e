import { chmodSync, existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { readIfPresent } from '../files.js';
import type { Repository } from '../repository.js';
import { git } from '../run-git.js';
import { readBlock, writeBlock, type BlockFile } from '../setup/marked-block.js';
import { isInside, showPath } from '../setup/places.js';
import { messageOf, UsageError } from '../usage-error.js';
import { HOOK_KEY } from './rules.js';

/** One of these ends every merge, cherry-pick and rebase. */
const HOOKS = ['post-commit', 'post-merge', 'post-rewrite'];

export interface HookFolder {
  readonly path: string;
  /** Husky 9 rewrites the folder that git uses, and runs the user's hooks from the one above. */
  readonly husky: boolean;
  /** Its files may be tracked, so only `install` changes them. */
  readonly inWorktree: boolean;
}

export function findHookFolder({ worktree, commonDir }: Repository): HookFolder {
  const cwd = worktree ?? commonDir;
  const used = resolve(cwd, git(['rev-parse', '--git-path', 'hooks'], { cwd }));
  const husky = basename(used) === '_' && (existsSync(join(used, 'h')) || basename(dirname(used)) === '.husky');
  return { path: husky ? dirname(used) : used, husky, inWorktree: isInside(cwd, used) && !isInside(commonDir, used) };
}

/** It does nothing for whoever has not asked for regeneration, so it is safe to commit. */
function blockFor(hook: string): string[] {
  return [`sh -c "$(git config --get ${HOOK_KEY})" merge-drivers ${hook} "$@" </dev/null || true`];
}

function blockFile(folder: string, hook: string): BlockFile {
  return { path: join(folder, hook), remark: 'regenerates lockfiles after a merge', preamble: '#!/bin/sh\n' };
}

const isExecutable = (path: string): boolean => process.platform === 'win32' || (statSync(path).mode & 0o100) !== 0;

/** The hooks that would not start a regeneration. */
export function lostHooks({ path, husky }: HookFolder): string[] {
  return HOOKS.filter((hook) => {
    const file = join(path, hook);
    const runs = (): boolean => (husky ? existsSync(join(path, '_', hook)) : isExecutable(file));
    return !readIfPresent(file)?.includes(HOOK_KEY) || !runs();
  });
}

function addHook({ path: folder, husky }: HookFolder, hook: string): boolean {
  const file = blockFile(folder, hook);
  const existing = readIfPresent(file.path)?.toString('latin1');
  if (existing?.includes(HOOK_KEY) && !readBlock(file.path)) return false;
  if (existing !== undefined && !husky) {
    if (!isExecutable(file.path)) throw new UsageError('it is not executable. Make it so, or remove it');
    if (/^#!(?!.*\b(?:ba|da|z|k|a)?sh\b.*\n)/.test(existing))
      throw new UsageError(`it is no shell script. Make it run: ${blockFor(hook)[0]}`);
  }
  const changed = writeBlock(file, blockFor(hook));
  if (existing === undefined) chmodSync(file.path, 0o755);
  return changed;
}

/** Adds our block to each hook, beside what is there. Returns the hooks that changed, and why others could not. */
export function addHooks(folder: HookFolder): { changed: string[]; problems: string[] } {
  const problems: string[] = [];
  const changed = HOOKS.filter((hook) => {
    try {
      return addHook(folder, hook);
    } catch (error) {
      problems.push(`cannot add to ${showPath(join(folder.path, hook))}: ${messageOf(error)}`);
      return false;
    }
  });
  return { changed, problems };
}

/** Also from git's own folder, which was the one in use if `core.hooksPath` was set later. */
export function removeHooks(repository: Repository): boolean {
  const folders = new Set([findHookFolder(repository).path, join(repository.commonDir, 'hooks')]);
  const files = [...folders].flatMap((folder) => HOOKS.map((hook) => blockFile(folder, hook)));
  return files.filter((file) => readIfPresent(file.path)?.includes(HOOK_KEY) && writeBlock(file, [])).length > 0;
}
