import { parse as parseToml } from '@iarna/toml';
import { spell, versionOf, type Model, type Said } from './models.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- these readers take files as they come */

/** Writes models in the spellings of one syntax, and reads them back with no code of the package. */
export interface TestSyntax {
  readonly path: string;
  print(model: Model): string;
  read(text: string): Said;
}

const mapValues = (object: object, map: (value: any) => string): Record<string, string> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));

export const catalog: TestSyntax = {
  path: 'libs.versions.toml',
  print({ versions, modules, style }) {
    const version = ([name, minor]: [string, number], v = versionOf(minor)): string =>
      spell(style, name, [
        `${name} = "${v}"\n`,
        `${name}='${v}' # ${name}\n`,
        `"${name}" = { require = "${v}" }\n`,
        `${name}.require = "${v}"\n`,
      ]);
    const library = ([name, minor]: [string, number], v = versionOf(minor)): string =>
      spell(style, `:${name}`, [
        `${name} = "g:${name}:${v}"\n`,
        `${name} = { module = "g:${name}", version = "${v}" }\n`,
        `${name} = { name = "${name}", group = "g", version = { require = "${v}" } }\n`,
        `${name}.module = "g:${name}"\n${name}.version = "${v}"\n`,
      ]);
    return `# Catalog\n\n[versions]\n${[...versions].map((row) => version(row)).join('')}\n[libraries]\n${[...modules].map((row) => library(row)).join('')}`;
  },
  read(text) {
    const { versions = {}, libraries = {} } = parseToml(text) as any;
    const plain = (version: any): string => version.require ?? version;
    const versionIn = (library: any): string => {
      if (typeof library === 'string') return library.split(':')[2]!;
      if (!library.module && !library.name) throw new Error('a library without a module');
      return plain(library.version);
    };
    return { versions: mapValues(versions, plain), modules: mapValues(libraries, versionIn) };
  },
};

export const properties: TestSyntax = {
  path: 'gradle.properties',
  print({ versions, modules, style }) {
    const line = (key: string, minor: number): string =>
      `${key}${spell(style, key, ['=', ' = ', ': ', ' ', '=\\\n  '])}${versionOf(minor)}\n`;
    return `${[...versions].map(([name, minor]) => line(`${name}Version`, minor)).join('')}${[...modules].map(([name, minor]) => line(`version.${name}`, minor)).join('')}\n# End\n`;
  },
  read(text) {
    const said: Said = { versions: {}, modules: {} };
    for (const line of text
      .replace(/\\\n */g, '')
      .split('\n')
      .filter((line) => /^[^#]/.test(line))) {
      const [, version, module, value] = /^(?:(\w)Version|version\.(\w))[ =:]+([\d.]+)$/.exec(line)!;
      if (version) said.versions[version] = value!;
      else said.modules[module!] = value!;
    }
    return said;
  },
};

/** As much HOCON as `conf.print` writes. */
function readHocon(text: string): any {
  const tokens = text.replace(/(?:#|\/\/).*/g, '').match(/"[^"]*"|\+=|[\w.]+|\S/g) ?? [];
  const root = {};
  const members = (into: any, end: string | undefined): any => {
    for (let key = tokens.shift(); key !== end; key = tokens.shift()) {
      if (!/^["\w]/.test(key!)) throw new Error(`a key was expected, not ${key}`);
      const keys = key!.replaceAll('"', '').split('.');
      const last = keys.pop()!;
      const holder = keys.reduce((object, name) => (object[name] ??= {}), into);
      const separator = tokens[0] === '{' ? '' : tokens.shift();
      holder[last] = separator === '+=' ? [...(holder[last] ?? []), value()] : value(holder[last]);
      if (tokens[0] === ',') tokens.shift();
    }
    return into;
  };
  const value = (earlier = {}): any => {
    const token = tokens.shift()!;
    if (token === '{') return members(earlier, '}');
    if (token !== '[') return /^"?([\w.:]+)"?$/.exec(token)![1];
    const items = [];
    while (tokens[0] !== ']') {
      items.push(value());
      if (tokens[0] === ',') tokens.shift();
    }
    tokens.shift();
    return items;
  };
  return members(root, undefined);
}

/** What the Gradle plugin takes from a parsed file. */
export function saidByConf(config: any): Said {
  const { versions = {}, dependencies = [] } = config.dependencyManagement ?? {};
  const rows = dependencies.flatMap((item: any) =>
    item.artifacts ? item.artifacts.map((name: string) => [name, item.version]) : [item.split(':').slice(1)],
  );
  return { versions, modules: Object.fromEntries(rows) };
}

export const conf: TestSyntax = {
  path: 'dependencies.conf',
  print({ versions, modules, style }) {
    const pair = (name: string, v: string): string => spell(style, name, [`${name} = "${v}"`, `${name}: ${v}`, `${name}:"${v}"`]);
    const item = (name: string, v: string): string =>
      spell(style, `:${name}`, [`"g:${name}:${v}"`, `"g:${name}:${v}"`, `{ group: g, version: "${v}", artifacts: [${name}] }`]);
    const split = (table: Model['versions'], salt: string, print: typeof pair): string[][] =>
      [false, true].map((outside) =>
        [...table]
          .filter(([name]) => (spell(style, salt + name, [0, 1, 2, 3]) === 0) === outside)
          .map(([name, minor]) => print(name, versionOf(minor))),
      );
    const lay = (rows: string[], salt: string): string =>
      spell(style, salt, [
        `\n${rows.map((row) => `    ${row}\n`).join('')}  `,
        `\n${rows.map((row) => `    ${row}, // note\n`).join('')}  `,
        `\n${rows.map((row) => `    ${row}`).join(',\n')}\n  `,
        ` ${rows.join(', ')} `,
      ]);
    const [[pairs, dotted], [items, appended]] = [split(versions, 'v', pair), split(modules, 'm', item)];
    const sections = [`versions${spell(style, '=', [' ', ' = ', ': '])}{${lay(pairs!, 'v')}}`, `dependencies = [${lay(items!, 'm')}]`];
    const body = spell(style, 'root', [
      `dependencyManagement {\n  ${sections.join('\n  ')}\n}\n`,
      `dependencyManagement {\n  ${sections.join('\n}\ndependencyManagement {\n  ')}\n}\n`,
      sections.map((section) => `dependencyManagement.${section}\n`).join(''),
    ]);
    return (
      body +
      [...dotted!.map((row) => `versions.${row}`), ...appended!.map((row) => `dependencies += ${row}`)]
        .map((row) => `dependencyManagement.${row}\n`)
        .join('')
    );
  },
  read: (text) => saidByConf(readHocon(text)),
};
