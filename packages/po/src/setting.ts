import type { MergeContext, Side, Three } from '@drivers/core';
import type { PluralRule } from './plural-forms.js';

/** Which side's header has the later date, if they differ. */
export interface Recency {
  readonly revised: Side | undefined;
  readonly extracted: Side | undefined;
}

/** The plural rule that each side wrote for, and the one in its half of the merged header. */
export interface PluralRules {
  readonly written: Readonly<Record<Side, PluralRule | undefined>>;
  readonly merged: Readonly<Record<Side, PluralRule | undefined>>;
}

/** What the merge of one entry needs to know about the files. */
export interface Setting {
  readonly context: MergeContext;
  readonly later: Recency;
  /** Absent when the sides' rules mean the same. */
  readonly rivalRules?: PluralRules;
}

/** A merged entry: its text, or what each version has where it is in conflict. */
export interface Outcome {
  readonly text: string | Three<string>;
  readonly obsolete: boolean;
}
