import type { EntryPath } from '@drivers/core';
import type { Value } from './value.js';

/** A key with all that is under it. */
export interface Block {
  readonly key: string;
  /** Whole lines in pnpm's layout, however the file spelled them. */
  readonly text: string;
  /** Present if the `yaml` package read it. Otherwise the text is regular, and is read on demand. */
  readonly value?: Value;
}

/** The sections that pnpm writes as blocks with blank lines between them. */
export const SECTIONS: ReadonlySet<string> = new Set(['importers', 'packages', 'snapshots']);

export interface Repeat {
  readonly entry: EntryPath;
  readonly identical: boolean;
}

/** One YAML document of a lockfile, split into blocks. */
export class Sheet {
  /** The top-level keys, in order. */
  readonly keys: string[] = [];
  readonly roots = new Map<string, Block>();
  readonly sections = new Map<string, Map<string, Block>>();
  readonly repeats: Repeat[] = [];

  addRoot(block: Block): void {
    if (!this.roots.has(block.key)) this.keys.push(block.key);
    this.add(this.roots, [], block);
  }

  /** Returns the function that adds an entry to the section. */
  addSection(key: string): (block: Block) => void {
    const blocks = this.sections.get(key) ?? new Map<string, Block>();
    if (this.sections.has(key)) this.repeats.push({ entry: [key], identical: false });
    else this.keys.push(key);
    this.sections.set(key, blocks);
    const path = [key];
    return (block) => this.add(blocks, path, block);
  }

  private add(blocks: Map<string, Block>, path: EntryPath, block: Block): void {
    const earlier = blocks.get(block.key);
    if (earlier) this.repeats.push({ entry: [...path, block.key], identical: earlier.text === block.text });
    blocks.set(block.key, block);
  }
}
