import type { EntryPath } from '../format.js';

export interface Scalar {
  readonly kind: 'scalar';
  /** As it is written. */
  readonly text: string;
  /** What it means: a string decoded, anything else as written. */
  readonly value: string;
  /** Tells the string "1" from the number 1. */
  readonly type: 'string' | 'other';
}

export interface Container {
  readonly kind: 'map' | 'list';
  /** As it is written: exactly what `body` prints. */
  readonly text: string;
  /** May be a getter, since a container that at most one side changed is never opened. */
  readonly body: Body;
}

export type Node = Scalar | Container;

export interface Body {
  /** The opening bracket, and the rest of its line if no entry starts there. Empty for a file of lines. */
  readonly open: string;
  readonly entries: readonly Entry[];
  /** All that follows the last entry, up to and including the closing bracket. */
  readonly close: string;
  /** `optional` where a line end may stand for a comma. */
  readonly commas: 'required' | 'optional' | 'none';
}

/** A member of a container. Its text is these fields in order, so every byte of a file has one owner. */
export interface Entry {
  /** Decoded. Empty in a list. */
  readonly key: string;
  /** The whole lines above it: comments and blank lines. */
  readonly lead: string;
  readonly indent: string;
  /** The key as it is written, with its separator. */
  readonly head: string;
  readonly value: Node;
  readonly beforeComma: string;
  readonly comma: boolean;
  /** The rest of the line with its line end, if the line ends here. */
  readonly trail: string;
}

/** An entry with no text around its value but what `parts` gives. */
export function entryOf(value: Node, parts: Partial<Entry> = {}): Entry {
  return { key: '', lead: '', indent: '', head: '', value, beforeComma: '', comma: false, trail: '', ...parts };
}

export function printEntry(entry: Entry, comma: boolean = entry.comma): string {
  return entry.lead + entry.indent + entry.head + entry.value.text + entry.beforeComma + (comma ? ',' : '') + entry.trail;
}

export function containerOf(kind: Container['kind'], body: Body): Container {
  return { kind, text: body.open + body.entries.map((entry) => printEntry(entry)).join('') + body.close, body };
}

/** The entries of a map; none for anything else. */
export function membersOf(node: Node | undefined): readonly Entry[] {
  return node?.kind === 'map' ? node.body.entries : [];
}

/** Of duplicate keys, the last one counts. */
export function entryAt(root: Entry | undefined, path: EntryPath): Entry | undefined {
  return path.reduce((entry, key) => membersOf(entry?.value).findLast((member) => member.key === key), root);
}

const meanings = new WeakMap<Container, string>();

/** Equal for two nodes exactly when they say the same, whatever their spelling, layout and key order. */
export function meaningOf(node: Node): string {
  if (node.kind === 'scalar') return `${node.type === 'string' ? 's' : 'o'}${node.value.length}:${node.value}`;
  let meaning = meanings.get(node);
  if (meaning === undefined) {
    const entries =
      node.kind === 'list' ? node.body.entries : node.body.entries.toSorted((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
    meaning = `${node.kind}(${entries.map(({ key, value }) => `${key.length}:${key}${meaningOf(value)}`).join('')})`;
    meanings.set(node, meaning);
  }
  return meaning;
}

export function sameMeaning(a: Node | undefined, b: Node | undefined): boolean {
  if (!a || !b) return a === b;
  if (a.kind !== b.kind) return false;
  return (a.kind !== 'scalar' && a.text === b.text) || meaningOf(a) === meaningOf(b);
}
