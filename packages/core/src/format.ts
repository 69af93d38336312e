import type { Sides, Three } from './three.js';

/** The keys that lead to an entry, from the top of its file. Empty for the file as a whole. */
export type EntryPath = readonly string[];

/** A choice, a conflict or a fault: where it is, and what to tell the user. */
export interface Note {
  readonly entry: EntryPath;
  readonly message: string;
}

/** What the `merge-ours`, `merge-theirs` and `merge-versions` attributes say. */
export interface MergeOptions {
  /** JSON pointers, with `*` as a wildcard, at and below which ours wins a clash. */
  readonly ours?: readonly string[];
  readonly theirs?: readonly string[];
  readonly versions?: 'highest' | 'conflict';
}

/** Merged text in pieces: settled text, or what each version has in a place that is in conflict. */
export type Draft = readonly (string | Three<string>)[];

export interface FileContext {
  /** The file's path with forward slashes, or '' when it has none. */
  readonly path: string;
}

export interface MergeContext extends FileContext {
  /** The options of the file at `path`. Asking may start git, so ask only once there is a clash. */
  options(path: string): MergeOptions;
  choice(note: Note): void;
  conflict(note: Note): void;
}

export interface CheckContext extends FileContext {
  /** Reads a file by its path relative to the checked one's folder. Absent during a merge. */
  readonly readSibling?: (path: string) => string | undefined;
  /** Whether the file starts with one. Absent during a merge, which never adds it. */
  readonly byteOrderMark?: boolean;
}

/** For files that name their own character set. Throw a `ParseError` rather than garble a character. */
export interface Codec {
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
}

export interface Format<Document = unknown, Merged = unknown> {
  /** The driver is called `drivers-<name>`. */
  readonly name: string;
  /** The file names it takes by default, with `*` as a wildcard. A leading `!` exempts a name. */
  readonly patterns: readonly string[];
  /**
   * Throws a `ParseError` for text that it will not merge. The text has no byte-order mark and ends
   * in a line feed. It holds carriage returns only when a version mixes its line ends.
   */
  parse(text: string, context: FileContext): Document;
  merge(documents: Sides<Document>, context: MergeContext): Merged;
  serialise(merged: Merged): Draft;
  /** What is wrong with one file. A fault that neither side had turns a merge into a conflict. */
  check(document: Document, context: CheckContext): readonly Note[];
  /** What to tell the user after a conflict, when editing the markers is not the way. */
  nextStep?(context: FileContext): string | undefined;
  /** Keeps lines that both halves share inside the markers, for a tool that reads the blocks. */
  readonly wholeBlocks?: boolean;
  readonly codec?: Codec;
}
