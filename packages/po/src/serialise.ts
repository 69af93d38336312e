import type { Draft, Three } from '@drivers/core';
import { mapThree } from '@drivers/core/internal';
import type { Outcome } from './setting.js';

export interface MergedCatalog {
  /** Each entry with the blank lines before it. */
  readonly entries: readonly { readonly gap: string; readonly text: Outcome['text'] }[];
  readonly tail: string;
}

export function serialise({ entries, tail }: MergedCatalog): Draft {
  const draft: (string | Three<string>)[] = [];
  let settled = '';
  for (const { gap, text } of entries) {
    if (typeof text === 'string') {
      settled += gap + text;
    } else {
      // Outside the markers, the gap keeps neighbouring conflicts apart. But it must go with an entry that one half lacks.
      if (text.ours && text.theirs) draft.push(settled + gap, text);
      else
        draft.push(
          settled,
          mapThree(text, (half) => half && gap + half),
        );
      settled = '';
    }
  }
  return [...draft, settled + tail];
}
