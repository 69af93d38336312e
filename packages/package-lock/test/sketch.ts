import { merge, type MergeSettings, type Three } from '@drivers/core';
import { mapThree } from '@drivers/core/internal';
import { expect } from 'vitest';
import { packageLock } from '../src/index.js';

type Fields = Record<string, unknown>;
/** Entries by a short name: `a@1.0.0>b@2.0.0` is b, nested in a. A key with no `@version` is a project's folder, or a link. */
export type Sketch = Record<string, Fields>;

const FIRST = ['name', 'version', 'lockfileVersion', 'resolved', 'integrity', 'requires', 'packages', 'dependencies'];
const isMap = (value: unknown): value is Fields => typeof value === 'object' && value !== null && !Array.isArray(value);

/** npm's order, by `localeCompare`, which the driver does not use. */
function sorted(_: string, value: unknown): unknown {
  if (!isMap(value)) return value;
  const rank = (key: string): number => Number(isMap(value[key])) * 100 + (FIRST.includes(key) ? FIRST.indexOf(key) : 50);
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => rank(a) - rank(b) || a.localeCompare(b, 'en')));
}

function entryOf(key: string, fields: Fields): [string, Fields] {
  const steps = key.split('>').map((step) => /^(@?[^@]*)(?:@(.*))?$/.exec(step)!);
  const [, name, version] = steps.at(-1)!;
  const isInstalled = (step: RegExpExecArray): boolean => step[2] !== undefined || (step === steps.at(-1) && fields.link === true);
  const location = steps.map((step) => (isInstalled(step) ? `node_modules/${step[1]}` : step[1])).join('/');
  const real = fields.name ?? name;
  const published = {
    version,
    resolved: `https://registry.example/${real}/-/package-${version}.tgz`,
    integrity: `sha512-${real}${version}`,
  };
  return [location, version ? { ...published, ...fields } : fields];
}

export function lockfile(sketch: Sketch, header: Fields = {}): string {
  const packages = Object.fromEntries(
    Object.entries({ ...sketch, '': { name: 'app', ...sketch[''] } }).map(([key, fields]) => entryOf(key, fields)),
  );
  return `${JSON.stringify({ name: 'app', lockfileVersion: 3, requires: true, packages, ...header }, sorted, 2)}\n`;
}

/** `needs('a ^1.0.0', 'b 2.0.0')` */
const section =
  (field: string) =>
  (...lines: string[]): Fields => ({ [field]: Object.fromEntries(lines.map((line) => line.split(/ (.*)/, 2))) });
export const needs = section('dependencies');
export const devNeeds = section('devDependencies');
export const mayUse = section('optionalDependencies');
export const peers = section('peerDependencies');
export const optionalPeer = (line: string): Fields => ({
  ...peers(line),
  peerDependenciesMeta: { [line.split(' ')[0]!]: { optional: true } },
});

export function mergeSketches(sketches: Three<Sketch>, settings: MergeSettings = {}) {
  const result = merge(
    packageLock,
    mapThree(sketches, (sketch) => lockfile(sketch)),
    { path: 'package-lock.json', ...settings },
  );
  const lines = (notes: typeof result.choices): string[] => notes.map(({ entry, message }) => `${entry.join('.')}: ${message}`);
  return { text: result.text, choices: lines(result.choices), conflicts: lines(result.conflicts) };
}

/** Expects exactly `expected`, whichever side is ours. */
export function expectMerge({ base, ours, theirs, expected }: Three<Sketch> & { expected: Sketch }): void {
  for (const { text, conflicts } of [mergeSketches({ base, ours, theirs }), mergeSketches({ base, ours: theirs, theirs: ours })]) {
    expect(conflicts).toEqual([]);
    expect(text).toBe(lockfile(expected));
  }
}

export function expectConflict({ base, ours, theirs }: Three<Sketch>, message: string): string {
  const { text, conflicts } = mergeSketches({ base, ours, theirs });
  expect(conflicts).toEqual([message]);
  expect(text).toMatch(/^<{7} ours$/m);
  expect(mergeSketches({ base, ours: theirs, theirs: ours }).conflicts).toHaveLength(1);
  return text;
}
