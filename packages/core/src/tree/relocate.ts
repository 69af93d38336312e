import type { EntryPath } from '../format.js';
import { unifyLayout } from './layout.js';
import { containerOf, entryAt, membersOf, type Container, type Entry, type Node } from './nodes.js';

/** `map` with other entries, in the layout it had. `model` lends its layout to an empty map. */
function withEntries(map: Container, entries: readonly Entry[], model: Container = map): Container {
  const { open, close, entries: own } = map.body;
  const shell = own.length > 0 ? map.body : { ...model.body, ...(/[^\s{}]/.test(open + close) && { open, close }) };
  const { layout } = unifyLayout({ base: shell, ours: shell, theirs: shell });
  const endsLines = shell.entries.at(-1)?.trail.endsWith('\n');
  const placed = entries.map((entry, index) => ({
    ...entry,
    trail: endsLines && !entry.trail.endsWith('\n') ? `${entry.trail}\n` : entry.trail,
    comma:
      index === entries.length - 1
        ? layout.trailingComma
        : layout.commas === 'required' || entry.comma || (layout.commas === 'optional' && !endsLines),
  }));
  return containerOf('map', { ...shell, entries: placed });
}

function withoutEntry(root: Entry, [key, ...rest]: EntryPath): Entry {
  const members = membersOf(root.value);
  const entries =
    rest.length === 0
      ? members.filter((member) => member.key !== key)
      : members.map((member) => (member.key === key ? withoutEntry(member, rest) : member));
  return { ...root, value: withEntries(root.value as Container, entries) };
}

/** Adds `value` at `path`, placed and spelled as `model`, the same tree on another side, has that entry. */
function withEntryLike(root: Entry, model: Entry, [key, ...rest]: EntryPath, value: Node): Entry {
  const pattern = entryAt(model, [key!])!;
  const members = membersOf(root.value);
  const existing = entryAt(root, [key!]);
  const parent = existing ?? (rest.length > 0 ? { ...pattern, value: withEntries(pattern.value as Container, []) } : undefined);
  const entry = parent ? withEntryLike(parent, pattern, rest, value) : { ...pattern, value };

  const siblings = membersOf(model.value);
  const neighbour = siblings
    .slice(0, siblings.indexOf(pattern))
    .findLast((sibling) => members.some((member) => member.key === sibling.key));
  const entries = existing
    ? members.with(members.indexOf(existing), entry)
    : members.toSpliced(members.findIndex((member) => member.key === neighbour?.key) + 1, 0, entry);
  return { ...root, value: withEntries(root.value as Container, entries, model.value as Container) };
}

/** Shifts the inner lines of a container from one indentation to another. Values that span lines are left alone. */
function reindent(node: Node, from: string, to: string): Node {
  if (node.kind === 'scalar' || from === to) return node;
  const shift = (text: string): string =>
    text.replace(/^[ \t]*(?=\S)/gm, (space) => (space.startsWith(from) ? to + space.slice(from.length) : space));
  const { open, entries, close } = node.body;
  let startsLine = open === '' || open.endsWith('\n');
  const shifted = entries.map((entry) => {
    const indent = startsLine ? shift(`${entry.indent}.`).slice(0, -1) : entry.indent;
    startsLine = entry.trail.endsWith('\n');
    return { ...entry, lead: shift(entry.lead), indent, value: reindent(entry.value, from, to) };
  });
  return containerOf(node.kind, { ...node.body, entries: shifted, close: startsLine ? shift(close) : close });
}

/** Repeats in `root` the move that `mover` made, so that the entry is matched at its new place. */
export function relocate(root: Entry, mover: Entry, from: EntryPath, to: EntryPath): Entry {
  const entry = entryAt(root, from)!;
  const value = reindent(entry.value, entry.indent, from.length === to.length ? entry.indent : entryAt(mover, to)!.indent);
  return withEntryLike(withoutEntry(root, from), mover, to, value);
}
