import type { EntryPath, MergeContext, MergeOptions } from '../format.js';
import type { Side } from '../three.js';

/** What a rule says about an entry that the sides changed differently. */
export type Ruling =
  { readonly kind: 'choice'; readonly side: Side; readonly reason: string } | { readonly kind: 'conflict'; readonly reason: string };

export function choice(side: Side, reason: string): Ruling {
  return { kind: 'choice', side, reason };
}

export function conflict(reason: string): Ruling {
  return { kind: 'conflict', reason };
}

/** Whether `text` fits `pattern`, in which `*` stands for anything. */
export function matchesWildcard(pattern: string, text: string): boolean {
  if (!pattern.includes('*')) return pattern === text;
  const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`, 's').test(text);
}

/** How closely the best pointer names the entry: by its depth, then by its literal text. -1 if none covers it. */
function closeness(pointers: readonly string[] | undefined, entry: EntryPath): number {
  let best = -1;
  for (const pointer of pointers ?? []) {
    const keys = pointer === '*' ? [] : pointer.replace(/^\//, '').split('/');
    const covers = keys.every(
      (key, depth) => depth < entry.length && matchesWildcard(key.replaceAll('~1', '/').replaceAll('~0', '~'), entry[depth]!),
    );
    if (covers) best = Math.max(best, keys.length * 1e6 + keys.join('').replaceAll('*', '').length);
  }
  return best;
}

/** The side that `merge-ours` or `merge-theirs` lets win a clash on `entry`. */
export function preferredSide(options: MergeOptions, entry: EntryPath): Side | undefined {
  const lead = closeness(options.ours, entry) - closeness(options.theirs, entry);
  return lead === 0 ? undefined : lead > 0 ? 'ours' : 'theirs';
}

/** Lets the user's options overrule `ruling`, reports the outcome, and returns the side that won. */
export function decide(context: MergeContext, entry: EntryPath, ruling: Ruling): Side | undefined {
  const preferred = preferredSide(context.options(context.path), entry);
  const final = preferred ? choice(preferred, `kept ${preferred}, the side named to win a clash here`) : ruling;
  context[final.kind]({ entry, message: final.reason });
  return final.kind === 'choice' ? final.side : undefined;
}
