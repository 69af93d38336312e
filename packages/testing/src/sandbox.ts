import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const WORKSPACE = fileURLToPath(new URL('../../..', import.meta.url));

/** The built commands. `MERGE_DRIVERS_BIN` names another build of them. */
export const CLI_FOLDER = process.env.MERGE_DRIVERS_BIN ?? join(WORKSPACE, 'apps/cli/dist/bin');

type Env = Record<string, string | undefined>;
/** File contents by path; `null` deletes the file. */
export type Files = Record<string, string | Uint8Array | null>;

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Both streams. */
  readonly output: string;
}

/** A folder in which commands run with a home and a git config of their own. */
export class Folder {
  constructor(
    readonly path: string,
    readonly env: Env,
  ) {
    mkdirSync(path, { recursive: true });
  }

  /** A folder inside or beside this one, with the same home. */
  at(path: string): Folder {
    return new Folder(join(this.path, path), this.env);
  }

  with(env: Env): Folder {
    return new Folder(this.path, { ...this.env, ...env });
  }

  run(command: string, ...args: string[]): Outcome {
    // npm and pnpm are batch files on Windows, which only a shell starts.
    const shell = process.platform === 'win32' && /^p?npm$/.test(command);
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.path,
      env: this.env,
      encoding: 'utf8',
      maxBuffer: Infinity,
      shell,
    });
    if (error) throw error;
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** Runs a command that has to succeed, and returns its standard output. */
  must(command: string, ...args: string[]): string {
    const { status, stdout, output } = this.run(command, ...args);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${output}`);
    return stdout;
  }

  git(...args: string[]): string {
    return this.must('git', ...args).trim();
  }

  cli(...args: string[]): Outcome {
    return this.run(process.execPath, join(CLI_FOLDER, 'merge-drivers.cjs'), ...args);
  }

  has(path: string): boolean {
    return existsSync(join(this.path, path));
  }

  read(path: string, encoding: BufferEncoding = 'utf8'): string {
    return readFileSync(join(this.path, path), encoding);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.path, name);
      mkdirSync(dirname(path), { recursive: true });
      if (content === null) rmSync(path, { recursive: true });
      else writeFileSync(path, content);
    }
  }

  /** Writes files, or lets a function change them, and commits all there is. */
  commit(change: Files | (() => void), message = 'change'): void {
    if (typeof change === 'function') change();
    else this.write(change);
    this.git('add', '--all');
    this.git('commit', '--quiet', '--allow-empty', '--message', message);
  }

  /** Commits `base`, then `theirs` on the branch `theirs` and `ours` on `main`, which stays checked out. */
  diverge(changes: Record<'base' | 'ours' | 'theirs', Files | (() => void)>): void {
    this.commit(changes.base, 'base');
    this.git('checkout', '--quiet', '-B', 'theirs');
    this.commit(changes.theirs, 'theirs');
    this.git('checkout', '--quiet', 'main');
    this.commit(changes.ours, 'ours');
  }

  unmerged(): string[] {
    return this.git('diff', '--name-only', '--diff-filter=U', '-z').split('\0').filter(Boolean);
  }
}

/** An empty folder that is removed when the test ends. Package managers in it are offline until given a registry. */
export function sandbox(): Folder {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'merge-drivers-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const home = join(root, 'home');
  mkdirSync(home);
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(?:git_|npm_|pnpm_|xdg_|merge_drivers_|husky|path$|ci$|no_color$|force_color$|node_path$|init_cwd$)/i.test(name),
  );
  return new Folder(join(root, 'work'), {
    ...Object.fromEntries(inherited),
    PATH: [join(WORKSPACE, 'node_modules', '.bin'), process.env.PATH].join(delimiter),
    HOME: home,
    USERPROFILE: home,
    LOCALAPPDATA: home,
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_CEILING_DIRECTORIES: root,
    GIT_EDITOR: 'true',
    GIT_AUTHOR_NAME: 'Test',
    GIT_AUTHOR_EMAIL: 'test@example.com',
    GIT_COMMITTER_NAME: 'Test',
    GIT_COMMITTER_EMAIL: 'test@example.com',
    LC_ALL: 'C.UTF-8',
    npm_config_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
  });
}

/** A sandbox that is a new repository on `main`. */
export function repository(): Folder {
  const folder = sandbox();
  folder.git('init', '--quiet', '--initial-branch=main');
  return folder;
}
