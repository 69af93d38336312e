import type { Side, Three } from '@drivers/core';

/** The line numbers in `#:` lines. */
const LINE_NUMBER = /:\d+(?=\s)(?<=(?:^|\n)#:[^\n]*)/g;

/**
 * A shortcut for what happens to nearly every entry when both sides extract the messages again: each gave every
 * reference a new number, and changed nothing else. The entry is then that of the `newer` side.
 */
export function mergeRenumbered({ base, ours, theirs }: Three<string>, newer: Side | undefined): string | undefined {
  const unnumbered = base.replace(LINE_NUMBER, '');
  if (ours.replace(LINE_NUMBER, '') !== unnumbered || theirs.replace(LINE_NUMBER, '') !== unnumbered) return undefined;
  if (!base.match(LINE_NUMBER)?.every((number) => !ours.includes(number) && !theirs.includes(number))) return undefined;
  return (newer ? newer === 'ours' : ours > theirs) ? ours : theirs;
}
