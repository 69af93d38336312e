import type { Format, Note } from '@drivers/core';

/** Keys come from the merged files, so they must not be able to break a line or steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^ -~\xa0-\uffff]/g, (control) => (control < ' ' ? JSON.stringify(control).slice(1, -1) : '?'));
}

export function describeNote({ entry, message }: Note): string {
  // A key may be a whole paragraph, as in a PO file.
  const keys = entry.map((key) => (key.length > 80 ? `${[...key].slice(0, 70).join('')}…` : key));
  return printable(keys.length > 0 ? `${keys.join('.')}: ${message}` : message);
}

export function describeConflict(note: Note): string {
  return `conflict${note.entry.length > 0 ? ' in' : ':'} ${describeNote(note)}`;
}

/** The conflicts of one file, a line each. The last says what to do, if the format knows. */
export function describeConflicts(format: Format, path: string, conflicts: readonly Note[]): string[] {
  const lines = conflicts.map(describeConflict);
  const nextStep = format.nextStep?.({ path });
  return nextStep && lines.length > 0 ? lines.with(-1, `${lines.at(-1)!.replace(/\.$/, '')}. ${nextStep}`) : lines;
}
