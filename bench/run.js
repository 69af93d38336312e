// Usage: npm run bench [-- INPUT...]. docs/benchmarks.md has the method.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CONTESTS, PEERS } from './contests.js';
import { measure } from './measure.js';

const ROUNDS = 31;
const root = fileURLToPath(new URL('..', import.meta.url));

/** The command in git config, shell and all, as git would run it. */
function ours(name, { format, path }, files, options) {
  const values = { O: 'base', A: 'ours', B: 'theirs', L: '7', P: path, '%': '%' };
  const configured = execFileSync('git', ['config', `merge.drivers-${format}.driver`], { ...options, encoding: 'utf8' });
  return { name, files, command: ['sh', '-c', configured.replace(/%(.)/g, (whole, letter) => values[letter] ?? whole)], result: 'ours' };
}

const size = (text) => (text.length < 9e5 ? `${Math.round(text.length / 1e3)} KB` : `${(text.length / 1e6).toFixed(1)} MB`);
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const figures = ({ milliseconds, megabytes }) => [milliseconds.toFixed(0), megabytes.toFixed(0)];
const verdict = (target, ...ratios) =>
  target ? `${Number(target.toFixed(2))}: ${ratios.every((ratio) => ratio <= target) ? 'met' : '**missed**'}` : '';

function hold(input, contest, options) {
  const large = { ...ours('ours, at ten times the size', contest, contest.enlarged, options), rounds: 7 };
  const [us, tenfold, ...others] = measure(
    [ours('ours', contest, contest.versions, options), large, ...contest.contenders],
    ROUNDS,
    options,
  );
  const ratios = (a, b) => [a.milliseconds / b.milliseconds, a.megabytes / b.megabytes];
  const fixed = (numbers) => numbers.map((number) => number.toFixed(2));
  row(`**${input}**, ${size(contest.versions.base)}`, 'ours', ...figures(us), '', '', '');
  for (const other of others)
    row('', other.name, ...figures(other), ...fixed(ratios(us, other)), verdict(other.target, ratios(us, other)[0]));
  row('', tenfold.name, ...figures(tenfold), ...fixed(ratios(tenfold, us)), verdict(12, ...ratios(tenfold, us)));
}

const inputs = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CONTESTS);
if (inputs.some((input) => !CONTESTS[input])) throw new Error(`the inputs are: ${Object.keys(CONTESTS).join('; ')}`);
if (!existsSync(join(PEERS, 'node_modules')))
  execFileSync('npm', ['install', '--no-package-lock', '--ignore-scripts'], { cwd: PEERS, stdio: ['ignore', 2, 2] });

const scratch = mkdtempSync(join(tmpdir(), 'merge-drivers-bench-'));
const registry = fork(new URL('inputs/serve-packages.js', import.meta.url));
try {
  const [port] = await once(registry, 'message');
  // A bare environment: NODE_EXTRA_CA_CERTS, for one, slows every start of Node and so flatters each ratio.
  const env = {
    PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH,
    HOME: scratch,
    LC_ALL: 'C.UTF-8',
    npm_config_registry: `http://127.0.0.1:${port}/`,
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
  };
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${execFileSync('git', ['version'])}`);
  row('Input', 'Program', 'ms', 'MB', 'Time ratio', 'Memory ratio', 'Target');
  row('---', '---', '--:', '--:', '--:', '--:', '---');
  for (const input of inputs) {
    const options = { cwd: join(scratch, `contest-${inputs.indexOf(input)}`), env };
    mkdirSync(options.cwd);
    execFileSync('git', ['init', '--quiet'], options);
    execFileSync(
      process.execPath,
      [join(process.env.MERGE_DRIVERS_BIN ?? join(root, 'apps/cli/dist/bin'), 'merge-drivers.cjs'), 'install', '--all'],
      options,
    );
    hold(input, CONTESTS[input](options), options);
  }
} finally {
  registry.kill();
  rmSync(scratch, { recursive: true, force: true });
}
