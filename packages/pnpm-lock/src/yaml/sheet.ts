import type { EntryPath } from '@drivers/core';
import type { Value } from './value.js';

/** A key with all that is under it. */
export interface Block {
  readonly key: string;
  /** Whole lines in pnpm's layout, however the file spelled them. */
  readonly text: string;
  /** Present if the `yaml` package read it. Otherwise the text is regular, and is read on demand. */
  readonly value: Value | undefined;
  /** What the lockfile's reader made of it, kept since the versions of a file share their blocks. */
  reading: unknown;
  /** The entry that followed it when it was last read. */
  next: Block | undefined;
}

export function blockOf(key: string, text: string, value?: Value): Block {
  return { key, text, value, reading: undefined, next: undefined };
}

/** The sections that pnpm writes as blocks with blank lines between them. */
export const SECTIONS: ReadonlySet<string> = new Set(['importers', 'packages', 'snapshots']);

export interface Repeat {
  readonly entry: EntryPath;
  /** Apart from the flags, which a merge derives again. */
  readonly identical: boolean;
}

function withoutFlags({ text }: Block): string {
  return text.replace(/^ {4}(?:dev|optional): .*\n/gm, '').replace(/ \{\}\n$/, '\n');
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

  addSection(key: string, entries: readonly Block[]): void {
    if (this.sections.has(key)) this.repeats.push({ entry: [key], identical: false });
    else this.keys.push(key);
    const blocks = new Map<string, Block>();
    this.sections.set(key, blocks);
    entries.forEach((block) => blocks.set(block.key, block));
    if (blocks.size < entries.length) {
      blocks.clear();
      for (const block of entries) this.add(blocks, [key], block);
    }
  }

  private add(blocks: Map<string, Block>, path: EntryPath, block: Block): void {
    const earlier = blocks.get(block.key);
    if (earlier) this.repeats.push({ entry: [...path, block.key], identical: withoutFlags(earlier) === withoutFlags(block) });
    blocks.set(block.key, block);
  }
}
