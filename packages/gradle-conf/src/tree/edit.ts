import { containerOf, type Container, type Entry, type Node, type Scalar } from '@drivers/core/internal';
import type { Placed } from './keys.js';

/** A new value for an entry; `undefined` takes the entry out. */
export interface Edit {
  readonly target: Placed;
  readonly value: Node | undefined;
}

function withMembers(container: Container, edit: (entry: Entry) => Entry | undefined): Container {
  const { entries } = container.body;
  const kept = entries.flatMap((entry) => edit(entry) ?? []);
  const [last, oldLast] = [kept.at(-1), entries.at(-1)];
  if (last && kept.length < entries.length) {
    kept[kept.length - 1] = { ...last, comma: oldLast!.comma, trail: last.trail || (oldLast!.trail && '\n') };
  }
  return containerOf(container.kind, { ...container.body, entries: kept });
}

/** A container that loses its last member goes too, if it is a map with no comment on it. */
export function applyEdits(root: Entry, edits: readonly Edit[]): Entry {
  const values = new Map(edits.map(({ target, value }) => [target.entry, value]));
  const holders = new Set(edits.flatMap(({ target }) => target.parents));
  const edit = (entry: Entry): Entry | undefined => {
    if (values.has(entry)) return values.get(entry) && { ...entry, value: values.get(entry)! };
    if (!holders.has(entry)) return entry;
    const value = withMembers(entry.value as Container, edit);
    const isSpent = entry !== root && value.kind === 'map' && !/[^\s{}]/.test(entry.lead + value.text + entry.trail);
    return isSpent ? undefined : { ...entry, value };
  };
  return edit(root)!;
}

export function replaceNodes(node: Node, replacements: ReadonlyMap<Node, Node>): Node {
  const replacement = replacements.get(node);
  if (replacement || node.kind === 'scalar' || replacements.size === 0) return replacement ?? node;
  return withMembers(node, (entry) => ({ ...entry, value: replaceNodes(entry.value, replacements) }));
}

/** The quotes around a string that is written in one piece, without escapes; else `undefined`. */
export function quotesOf(node: Node): string | undefined {
  return node.kind === 'scalar' && node.type === 'string'
    ? ['"', "'", '"""', "'''"].find((quotes) => node.text === quotes + node.value + quotes)
    : undefined;
}

/** A string in the quotes of `model`, or else in double quotes, which TOML and HOCON read alike. */
export function stringLike(model: Node, value: string): Scalar {
  const quotes = /["'\\\p{Cc}]/u.test(value) ? undefined : quotesOf(model);
  return { kind: 'scalar', type: 'string', value, text: quotes ? quotes + value + quotes : JSON.stringify(value) };
}

/** What `winner` says, in the quotes of `model` if it has any. */
export function requote(model: Node, winner: Node): Node {
  return quotesOf(model) && winner.kind === 'scalar' && winner.type === 'string' ? stringLike(model, winner.value) : winner;
}
