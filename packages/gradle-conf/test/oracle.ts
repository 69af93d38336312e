import { needsTool, sandbox } from '@drivers/testing';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const JAR = process.env.TYPESAFE_CONFIG_JAR ?? '/usr/share/java/typesafe-config.jar';

/** The oracle runs from source, which takes a JDK. */
export const hasOracle = needsTool('a JDK with Typesafe config', existsSync(JAR) && spawnSync('javac', ['-version']).status === 0);

/** What Java makes of each text: its values as strings, `null` if it is invalid, or 'unresolved'. */
export function askJava(syntax: 'hocon' | 'properties', texts: readonly string[]): unknown[] {
  const folder = sandbox();
  folder.write({ 'texts.json': JSON.stringify(texts) });
  const output = folder.must('java', '-cp', JAR, fileURLToPath(new URL('Oracle.java', import.meta.url)), syntax, 'texts.json');
  return output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}
