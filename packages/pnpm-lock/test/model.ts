import { parseAllDocuments } from 'yaml';

/** An invented package. Dependencies are exact versions; peers are ranges, which some ancestor always supplies. */
export interface Shape {
  readonly dependencies?: Record<string, string>;
  readonly peers?: Record<string, string>;
}

/** A version, or a specifier with its version. */
export type Direct = string | readonly [specifier: string, version: string];

const quote = (text: string): string => (/^[@>*]|:$/.test(text) ? `'${text}'` : text);
const sorted = <T>(record: Record<string, T>): [string, T][] => Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));
const lines = (indent: number, record: Record<string, string>): string =>
  sorted(record)
    .map(([key, value]) => `${' '.repeat(indent)}${quote(key)}: ${quote(value)}\n`)
    .join('');

/** A resolver that shares no code with the driver. `shapes` are by id or by name; `header` goes above the importers. */
export function lockfile(importers: Record<string, Record<string, Direct>>, shapes: Record<string, Shape> = {}, header = ''): string {
  const [packages, snapshots]: Record<string, string>[] = [{}, {}] as const;
  type Scope = Record<string, () => { reference: string; peers: Record<string, string> }>;

  const scopeOf = (dependencies: Record<string, string>, outer: Scope): Scope => {
    const scope = { ...outer };
    for (const [name, version] of Object.entries(dependencies)) scope[name] = () => resolve(name, version, scope);
    return scope;
  };
  const resolve = (name: string, version: string, scope: Scope): ReturnType<Scope[string]> => {
    if (version.startsWith('link:')) return { reference: version, peers: {} };
    const id = `${name}@${version}`;
    const { dependencies = {}, peers: ranges = {} } = shapes[id] ?? shapes[name] ?? {};
    const inner = scopeOf(dependencies, scope);
    const edges = Object.fromEntries([...Object.keys(dependencies), ...Object.keys(ranges)].map((own) => [own, inner[own]!().reference]));
    const below = Object.keys(dependencies)
      .flatMap((own) => Object.entries(inner[own]!().peers))
      .filter(([peer]) => !(peer in dependencies));
    const peers = Object.fromEntries([...below, ...Object.keys(ranges).map((peer) => [peer, edges[peer]!] as const)]);
    const reference =
      version +
      Object.entries(peers)
        .map(([peer, own]) => `(${peer}@${own})`)
        .sort()
        .join('');
    const transitive = sorted(peers)
      .flatMap(([peer]) => (peer in ranges ? [] : `      - ${quote(peer)}\n`))
      .join('');
    packages![id] = `\n    resolution: {integrity: sha512-${btoa(id)}}\n${lines(6, ranges).replace(/^(?=.)/, '    peerDependencies:\n')}`;
    snapshots![`${name}@${reference}`] = Object.keys(edges).length
      ? `\n    dependencies:\n${lines(6, edges)}${transitive && `    transitivePeerDependencies:\n${transitive}`}`
      : ' {}\n';
    return { reference, peers };
  };

  const projects = sorted(importers).map(([folder, direct]) => {
    const pairs = sorted(direct).map(([name, own]) => [name, typeof own === 'string' ? [own, own] : own] as const);
    const scope = scopeOf(Object.fromEntries(pairs.map(([name, [, version]]) => [name, version!])), {});
    const entries = pairs.map(
      ([name, [specifier]]) => `      ${quote(name)}:\n${lines(8, { specifier: specifier!, version: scope[name]!().reference })}`,
    );
    return [folder, entries.length > 0 ? `\n    dependencies:\n${entries.join('')}` : ' {}\n'];
  });
  const sections = Object.entries({
    importers: Object.fromEntries(projects) as Record<string, string>,
    packages: packages!,
    snapshots: snapshots!,
  })
    .filter(([, blocks]) => Object.keys(blocks).length > 0)
    .map(
      ([name, blocks]) =>
        `${name}:\n${sorted(blocks)
          .map(([key, body]) => `\n  ${quote(key)}:${body}`)
          .join('')}`,
    );
  return ["lockfileVersion: '9.0'\n", ...(header ? [header] : []), ...sections].join('\n');
}

/** What the documents say, by the `yaml` package alone. */
export function readYaml(text: string): unknown[] {
  return parseAllDocuments(text).map((document) => {
    if (document.errors.length > 0) throw document.errors[0]!;
    return document.toJS() as unknown;
  });
}
