import type { Entry } from '@drivers/core/internal';

/** A merge reads its own result, and then the pipeline reads it again. */
export function rememberingLast(parse: (text: string) => Entry): (text: string) => Entry {
  let last: { text: string; root: Entry } | undefined;
  return (text) => (last?.text === text ? last : (last = { text, root: parse(text) })).root;
}
