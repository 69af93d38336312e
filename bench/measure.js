import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Lays out the contender's files and runs it once. A run that does not end in a clean merge is an error. */
function runOnce({ name, files = {}, command, result }, options, wrapper = []) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(options.cwd, path)), { recursive: true });
    writeFileSync(join(options.cwd, path), content);
  }
  const [program, ...args] = [...wrapper, ...command];
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { ...options, maxBuffer: Infinity });
  const milliseconds = performance.now() - started;
  if (status !== 0) throw error ?? new Error(`${name} exited with ${status}:\n${stdout}${stderr}`);
  const merged = result && readFileSync(join(options.cwd, result), 'utf8');
  if (result && (merged === files[result] || /^<{7}/m.test(merged))) throw new Error(`${name} did not merge ${result}`);
  return milliseconds;
}

/** GNU time reports the largest process of the run. */
function peakMegabytes(contender, options) {
  const report = join(options.cwd, 'memory');
  runOnce(contender, options, ['time', '--format=%M', `--output=${report}`]);
  return Number(readFileSync(report, 'utf8')) / 1024;
}

/** Runs the contenders in turn, so that a change in the machine's load hits all alike. The memory runs also warm the caches. */
export function measure(contenders, rounds, options) {
  const memory = contenders.map((contender) => median([1, 2, 3].map(() => peakMegabytes(contender, options))));
  const times = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    contenders.forEach((contender, index) => round < (contender.rounds ?? rounds) && times[index].push(runOnce(contender, options)));
  }
  return contenders.map((contender, index) => ({ ...contender, milliseconds: median(times[index]), megabytes: memory[index] }));
}
