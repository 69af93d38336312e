// A real merge in a scratch repository: first with plain git, then with the drivers.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const program = fileURLToPath(new URL('../apps/cli/dist/bin/merge-drivers.cjs', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'merge-drivers-demo-'));
const manifest = join(folder, 'package.json');
// The user's own git settings stay out of it, since they may hold the drivers already.
const env = {
  ...process.env,
  HOME: folder,
  XDG_CONFIG_HOME: folder,
  GIT_CONFIG_GLOBAL: join(folder, '.git', 'no-config'),
  GIT_CONFIG_NOSYSTEM: '1',
};

function run(words, expectedStatus = 0) {
  const [command, ...args] = words[0] === 'merge-drivers' ? [process.execPath, program, ...words.slice(1)] : words;
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: folder, env, encoding: 'utf8' });
  if (status !== expectedStatus) throw error ?? new Error(`${words.join(' ')} exited with ${status}:\n${stderr}`);
  return stderr + stdout;
}

function show(line, expectedStatus) {
  console.log(`$ ${line}\n${run(line.split(' '), expectedStatus)}`);
}

function commit(dependencies) {
  writeFileSync(manifest, `${JSON.stringify({ name: 'shop', dependencies }, null, 2)}\n`);
  run(['git', 'add', '.']);
  run(['git', 'commit', '-m', 'Change the dependencies']);
}

try {
  run(['git', 'init', '--initial-branch=main']);
  run(['git', 'config', 'user.name', 'Demo']);
  run(['git', 'config', 'user.email', 'demo@example.com']);
  commit({ react: '^19.0.0', vite: '^6.0.0' });
  run(['git', 'checkout', '-b', 'topic']);
  commit({ react: '^19.1.0', redux: '^5.0.1', vite: '^6.0.0' });
  run(['git', 'checkout', 'main']);
  commit({ react: '^19.0.2', vite: '^6.1.0' });

  console.log('\n1. Both branches changed package.json. With plain git:\n');
  show('git merge topic', 1);
  console.log(readFileSync(manifest, 'utf8'));
  run(['git', 'merge', '--abort']);

  console.log('2. The same merge with the drivers:\n');
  show('merge-drivers install --all');
  show('git merge --no-edit topic');
  console.log(readFileSync(manifest, 'utf8'));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
