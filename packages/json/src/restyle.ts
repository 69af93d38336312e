import type { Sides } from '@drivers/core';
import { changedOrOurs, mapSides, type Entry, type Node } from '@drivers/core/internal';
import { outline } from './outline.js';
import type { JsonDocument } from './parse.js';
import { readTree } from './tree.js';

const MINIFIED = 'minified';

/** One level of indentation, or `MINIFIED`; `undefined` if the file does not show. */
function styleOf({ root: { value }, isStrict }: JsonDocument): string | undefined {
  if (value.kind === 'scalar') return undefined;
  if (!value.text.includes('\n'))
    return isStrict && value.body.entries.length > 0 && !/\s/.test(value.body.entries[0]!.head) ? MINIFIED : undefined;
  return /^[[{].*\r?\n(?:\s*\n)?([ \t]+)[^\s\]}]/.exec(value.text)?.[1];
}

function print(node: Node, unit: string, indent: string): string {
  if (node.kind === 'scalar') return node.text;
  const [open, close] = node.kind === 'map' ? '{}' : '[]';
  const [inner, outer, colon] = unit === MINIFIED ? ['', '', ':'] : [`\n${indent}${unit}`, `\n${indent}`, ': '];
  const members = node.body.entries.map(({ head, value }) => inner + head.replace(/\s*:\s*$/, colon) + print(value, unit, indent + unit));
  return open + members.join(',') + (members.length > 0 ? outer : '') + close;
}

function restyle({ text, root, isStrict }: JsonDocument, from: string, to: string): string {
  if (from !== MINIFIED && to !== MINIFIED)
    return text.replace(new RegExp(`^(?:${from})+`, 'gm'), (indent) => to.repeat(indent.length / from.length));
  return isStrict ? root.lead + print(root.value, to, '') + root.trail : text;
}

/** When one side reindented or minified the file, does the same to the other versions, so that their changes fit in. */
export function rootsInOneStyle(documents: Sides<JsonDocument>): Sides<Entry> {
  const styles = mapSides(documents, styleOf);
  const style = changedOrOurs({ base: styles.base, ours: styles.ours ?? styles.base, theirs: styles.theirs ?? styles.base });
  return mapSides(documents, (document, version) => {
    const own = styles[version];
    if (own === undefined || style === undefined || own === style) return document.root;
    const text = restyle(document, own, style);
    return readTree(text, outline(text).ends);
  });
}
