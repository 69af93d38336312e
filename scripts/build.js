// Installs and builds the workspace with nothing but Node and npm at hand.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
// As the prepare script of `npm install --global git+…`, this inherits settings that pnpm would take as its own.
const MEANT_FOR_NPM = /^(?:npm_config_(?:global|location|prefix|force)|path)$/i;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !MEANT_FOR_NPM.test(name))),
  PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
};

function run(command) {
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const found = spawnSync('pnpm --version', { cwd: root, env, shell: true, encoding: 'utf8' }).stdout.trim();
const pnpm = `pnpm@${found}` === packageManager ? 'pnpm' : `npm exec --yes -- ${packageManager}`;
const store = process.env.npm_config_store_dir ? ` --store-dir "${process.env.npm_config_store_dir}"` : '';

run(`${pnpm} install --frozen-lockfile --prod=false --config.confirm-modules-purge=false --loglevel=error${store}`);
run('turbo run build --output-logs=errors-only');
