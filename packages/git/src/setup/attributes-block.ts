import { gitNameOf } from '../driver.js';
import { readBlock, writeBlock } from './marked-block.js';

/** The block's lines by the driver that they are for. Lines above the first heading are under ''. */
type Sections = Map<string, string[]>;

const HEADING = /^# drivers-([\w-]+)$/;

function readSections(path: string): Sections {
  const sections: Sections = new Map([['', []]]);
  let lines = sections.get('')!;
  for (const line of readBlock(path) ?? []) {
    const name = HEADING.exec(line)?.[1];
    if (name) sections.set(name, (lines = sections.get(name) ?? []));
    else lines.push(line);
  }
  return sections;
}

function writeSections(path: string, sections: Sections): boolean {
  // A later line wins, so a driver that exempts some names comes before those that take them.
  const rank = ([name, lines]: [string, string[]]): string =>
    `${name === '' ? 0 : lines.some((line) => line.endsWith(' !merge')) ? 1 : 2}${name}`;
  const sorted = [...sections].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const lines = sorted.flatMap(([name, own]) => (name === '' ? own : [`# ${gitNameOf(name)}`, ...own]));
  return writeBlock({ path, remark: 'your own rules go below this block, and win over it' }, lines);
}

/** The drivers that have patterns in the file's block. */
export function driversInBlock(path: string): string[] {
  return [...readSections(path).keys()].filter(Boolean);
}

export interface Mapping {
  readonly name: string;
  readonly patterns: readonly string[];
}

/** Lines that are there stay as they are, with any options that the user added. Returns whether the file changed. */
export function addMappings(path: string, mappings: readonly Mapping[]): boolean {
  const sections = readSections(path);
  for (const { name, patterns } of mappings) {
    const lines = sections.get(name) ?? [];
    for (const pattern of patterns) {
      const bare = pattern.replace(/^!/, '');
      const files = /[\s"]/.test(bare) ? JSON.stringify(bare) : bare;
      const isMapped = lines.some((line) => line.replace(/\t/g, ' ').startsWith(`${files} `));
      if (!isMapped) lines.push(`${files} ${bare === pattern ? `merge=${gitNameOf(name)}` : '!merge'}`);
    }
    sections.set(name, lines);
  }
  return writeSections(path, sections);
}

/** Removes the named drivers' lines, or those of all. Returns whether the file changed. */
export function removeMappings(path: string, names: readonly string[] | 'all'): boolean {
  const kept = [...readSections(path)].filter(([name]) => name === '' || (names !== 'all' && !names.includes(name)));
  return writeSections(path, new Map(kept));
}
