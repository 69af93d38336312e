import { readConfig } from '../config.js';
import { matchesPattern } from '../driver.js';

/** Git config says `merge-drivers.<pattern>.regenerate = <command>`. Nothing that runs is ever read from a tracked file. */
export interface RegenerationRule {
  readonly pattern: string;
  readonly command: string;
}

export const HOOK_KEY = 'merge-drivers.hook';
export const COMMIT_MESSAGE_KEY = 'merge-drivers.commitMessage';

export function ruleKey(pattern: string): string {
  return `merge-drivers.${pattern}.regenerate`;
}

export function readRules(): RegenerationRule[] {
  const commands = new Map(readConfig('^merge-drivers\\..*\\.regenerate$'));
  return [...commands].map(([key, command]) => ({ pattern: key.slice(key.indexOf('.') + 1, key.lastIndexOf('.')), command }));
}

/** The longest pattern that fits wins, and an empty command switches regeneration off. */
export function commandFor(path: string, rules: readonly RegenerationRule[] = readRules()): string | undefined {
  return (
    rules.filter(({ pattern }) => matchesPattern(pattern, path)).sort((a, b) => b.pattern.length - a.pattern.length)[0]?.command ||
    undefined
  );
}
