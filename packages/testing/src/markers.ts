import type { Side } from '@drivers/core';

const BLOCK = /^<{7} .*\r?\n([^]*?)(?:^\|{7} .*\r?\n[^]*?)?^={7}\r?\n([^]*?)^>{7} .*(?:\r?\n|$)/gm;

/** Settles each marker block as a person would, by keeping one half. */
export function takeHalves(text: string, side: Side | (() => Side)): string {
  return text.replace(BLOCK, (_, ours: string, theirs: string) => ((typeof side === 'string' ? side : side()) === 'ours' ? ours : theirs));
}
