import { say, UsageError } from '@drivers/git';
import { runMain } from '@drivers/git/program';
import { resolve } from '../commands/resolve.js';
import type { Strategy } from './attempt.js';

const STRATEGY = /^--(?:ours|theirs|union)$/;

/** `git resolve-conflict`, or with a strategy `git resolve-<strategy>`. Unlike `resolve`, these insist on a strategy and a file. */
export function runGitResolve(strategy?: Strategy): void {
  const name = `git resolve-${strategy ?? 'conflict'}`;
  const usage = `${name} ${strategy ? '' : '--ours|--theirs|--union '}FILE...`;
  runMain(name, (given) => {
    if (given[0] === '-h' || given[0] === '--help') {
      say(`Usage: ${usage}\n\nSettles the clashing parts of FILE that way, keeps both sides' other changes, and stages it.`);
      return 0;
    }
    const args = strategy ? [`--${strategy}`, ...given] : given;
    const namesFile = args.some((arg, index) => !arg.startsWith('-') || args[index - 1] === '--');
    if (!namesFile || !args.some((arg) => STRATEGY.test(arg))) throw new UsageError(`usage: ${usage}`);
    return resolve(args);
  });
}
