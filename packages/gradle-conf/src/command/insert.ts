import type { EntryPath } from '@drivers/core';
import { containerOf, type Container, type Entry } from '@drivers/core/internal';
import { applyEdits } from '../tree/edit.js';
import type { Placed } from '../tree/keys.js';

const endsLine = (text: string): boolean => text.endsWith('\n');

export const spellKeys = (keys: EntryPath): string =>
  keys.map((key) => (/^[\w-]+$/.test(key) && key !== 'include' ? key : JSON.stringify(key))).join('.');

function inLines(body: Container['body'], holder: Entry, entry: Entry, at: number): Container['body'] {
  const { entries } = body;
  const indent = (entries[at - 1] ?? entries[0])?.indent ?? (body.open === '' || !/^[{[]/.test(body.open) ? '' : `${holder.indent}  `);
  const lead = entry.lead.replace(/^[ \t]*(?=\S)/gm, indent);
  const usesCommas = entries[0]?.comma ?? false;
  // White space in a string that spans lines is part of it.
  const text = entry.value.text.includes('"""')
    ? entry.value.text
    : entry.value.text.replaceAll(`\n${entry.indent}`, `\n${indent}`).replace(/\n[ \t]+(?=\n)/g, '\n');
  const added = {
    ...entry,
    lead,
    indent,
    value: { ...entry.value, text },
    beforeComma: '',
    trail: endsLine(entry.trail) ? entry.trail : '\n',
  };
  if (at < entries.length) return { ...body, entries: entries.toSpliced(at, 0, { ...added, comma: usesCommas }) };
  const last = entries.at(-1);
  const before = last ? entries.with(-1, { ...last, comma: last.comma || usesCommas }) : [];
  return { ...body, entries: [...before, { ...added, comma: last?.comma ?? false }] };
}

function inline(body: Container['body'], entry: Entry, at: number): Container['body'] {
  const { entries } = body;
  const all = entries.toSpliced(at, 0, { ...entry, lead: '', beforeComma: '', trail: '' });
  const spaced = all.map((member, index) => {
    const follows = all[index - 1];
    const indent = !follows ? entries[0]!.indent : endsLine(follows.trail) ? (entries[index] ?? entries.at(-1)!).indent : ' ';
    return { ...member, indent, comma: index === all.length - 1 ? entries.at(-1)!.comma : member.comma || !endsLine(member.trail) };
  });
  return { ...body, entries: spaced };
}

/** The file with `entry` put into the container of `host` at index `at`, laid out like its new neighbours. */
export function insert(root: Entry, host: Placed, entry: Entry, at: number): Entry {
  const { kind, body } = host.entry.value as Container;
  const isBare = body.entries.length === 0 && body.open !== '' && !endsLine(body.open);
  const opened = isBare ? { ...body, open: `${body.open}\n`, close: host.entry.indent + body.close.trimStart() } : body;
  const isInLines = (opened.open === '' || endsLine(opened.open)) && body.entries.every(({ trail }) => endsLine(trail));
  const value = containerOf(kind, isInLines ? inLines(opened, host.entry, entry, at) : inline(body, entry, at));
  return applyEdits(root, [{ target: host, value }]);
}
