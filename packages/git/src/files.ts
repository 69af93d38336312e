import { chmodSync, mkdtempSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Replaces a file's content whole or not at all. It keeps its mode, and a link stays a link. */
export function writeWhole(path: string, content: Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync.native(path) : path;
  const partial = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(partial, content);
    if (existing) chmodSync(partial, existing.mode);
    renameSync(partial, target);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

export function makeScratchFolder(): string {
  return mkdtempSync(join(tmpdir(), 'merge-drivers-'));
}

/** Calls `use` with a folder that holds `files` and is removed afterwards. */
export function withScratchFiles<T>(files: Readonly<Record<string, Uint8Array>>, use: (folder: string) => T): T {
  const folder = makeScratchFolder();
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
