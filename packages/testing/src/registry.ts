import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { create } from 'tar';

export interface PackageManifest {
  readonly name: string;
  readonly version: string;
  readonly [field: string]: unknown;
}

export interface Registry {
  readonly url: string;
  /** Points npm and pnpm at this registry: `folder.with(registry.env)`. */
  readonly env: Record<string, string>;
  /** Publishes an invented package, and makes it `latest`. `files` go into its tarball. */
  publish(manifest: PackageManifest, files?: Record<string, string>): Promise<void>;
  stop(): Promise<void>;
}

/** The tarball of an invented package. */
export function packTarball(manifest: PackageManifest, files: Record<string, string> = {}): Buffer {
  const folder = mkdtempSync(join(tmpdir(), 'merge-drivers-tarball-'));
  for (const [name, content] of Object.entries({ ...files, 'package.json': JSON.stringify(manifest) })) {
    mkdirSync(dirname(join(folder, 'package', name)), { recursive: true });
    writeFileSync(join(folder, 'package', name), content);
  }
  const file = join(folder, 'package.tgz');
  create({ file, cwd: folder, gzip: true, sync: true, portable: true, mtime: new Date(0) }, ['package']);
  const tarball = readFileSync(file);
  rmSync(folder, { recursive: true });
  return tarball;
}

async function publish(url: string, manifest: PackageManifest, files?: Record<string, string>): Promise<void> {
  const { name, version } = manifest;
  const tarball = packTarball(manifest, files);
  const file = `${name.split('/').at(-1)}-${version}.tgz`;
  const dist = {
    tarball: `${url}${name}/-/${file}`,
    shasum: createHash('sha1').update(tarball).digest('hex'),
    integrity: `sha512-${createHash('sha512').update(tarball).digest('base64')}`,
  };
  const response = await fetch(url + name.replace('/', '%2f'), {
    method: 'PUT',
    headers: { 'content-type': 'application/json', connection: 'close' },
    body: JSON.stringify({
      name,
      'dist-tags': { latest: version },
      versions: { [version]: { ...manifest, dist } },
      _attachments: { [file]: { content_type: 'application/octet-stream', data: tarball.toString('base64'), length: tarball.length } },
    }),
  });
  const answer = await response.text();
  if (!response.ok) throw new Error(`publishing ${name}@${version} failed: ${answer}`);
}

/** Starts Verdaccio on loopback with no uplink. It has a process of its own, since tests block theirs while npm runs. */
export async function startRegistry(): Promise<Registry> {
  const storage = mkdtempSync(join(tmpdir(), 'merge-drivers-registry-'));
  const script = fileURLToPath(new URL('../serve-registry.js', import.meta.url));
  const server = spawn(process.execPath, [script, storage], { env: { HOME: storage }, stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  const exited = once(server, 'exit');
  const [port] = (await Promise.race([
    once(server, 'message'),
    exited.then(() => Promise.reject(new Error('the registry did not start'))),
  ])) as [number];
  const url = `http://127.0.0.1:${port}/`;
  return {
    url,
    env: { npm_config_registry: url, npm_config_offline: 'false', npm_config_noproxy: '127.0.0.1', NO_PROXY: '127.0.0.1' },
    publish: (manifest, files) => publish(url, manifest, files),
    stop: async () => {
      server.kill();
      await exited;
      rmSync(storage, { recursive: true, force: true });
    },
  };
}
