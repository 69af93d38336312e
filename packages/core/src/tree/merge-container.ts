import type { EntryPath } from '../format.js';
import { mergeOrder, type MergedOrder } from '../rules/order.js';
import { conflict, decide } from '../rules/ruling.js';
import { mapThree, sideToTake, type Three } from '../three.js';
import { mergeCommentLines, type CommentedBodies } from './comment-lines.js';
import { dropRepeatedHeadings } from './headings.js';
import { unifyLayout, type Layout } from './layout.js';
import { doubtAboutAdditions, isCommandLine } from './list-doubts.js';
import { matchItems, nameOf, numberRepeats, type ListMatch } from './match.js';
import { mergeEntry, sameText, type Walk } from './merge-entry.js';
import type { MergedContainer, Slot } from './merged.js';
import type { Body, Container, Entry } from './nodes.js';
import { rivalEdits } from './rival-edits.js';
import { mergeTrivia } from './trivia.js';

type EntriesById = Three<ReadonlyMap<string, Entry>>;

function orderOf(
  { match, entries, rank }: Pick<Plan, 'match' | 'entries' | 'rank'>,
  survives: (id: string) => boolean,
  maySort: boolean,
): MergedOrder {
  const label = (id: string): string => {
    const value = (entries.ours.get(id) ?? entries.theirs.get(id))?.value;
    return match.by !== 'name' && value?.kind === 'scalar' ? value.value : id;
  };
  return mergeOrder(match.ids, survives, { label, rank, maySort, opensGroup: (id, side) => entries[side].get(id)!.lead !== '' });
}

/** Repeats of a key keep their order, so that the same one takes effect. */
function keepRepeatsInOrder(ids: string[]): void {
  for (const name of new Set(ids.filter((id) => id.includes('\0')).map(nameOf))) {
    const places = ids.flatMap((id, place) => (nameOf(id) === name ? [place] : []));
    const repeats = places.map((place) => ids[place]!).sort((a, b) => Number(b.slice(name.length + 1)) - Number(a.slice(name.length + 1)));
    places.forEach((place, index) => (ids[place] = repeats[index]!));
  }
}

function mergeBracket(walk: Walk, path: EntryPath, texts: Three<string>): string | Three<string> {
  const merged = mergeTrivia(texts);
  if (merged !== undefined) return merged;
  const side = decide(walk.context, path, conflict('both sides changed a comment in it'));
  return side ? texts[side] : texts;
}

/** Three versions of a container with their entries matched. */
interface Plan {
  readonly containers: Three<Container>;
  readonly bodies: Three<Body>;
  readonly layout: Layout;
  readonly match: ListMatch;
  readonly entries: EntriesById;
  readonly rank: CommentedBodies['rank'];
  readonly maySort: boolean;
}

/** An entry that both sides changed. */
interface Clash {
  readonly id: string;
  readonly path: EntryPath;
  readonly entries: Three<Entry | undefined>;
}

function makePlan({ rules }: Walk, path: EntryPath, containers: Three<Container>): Plan | string {
  const { bodies: alike, layout } = unifyLayout(mapThree(containers, ({ body }) => body));
  const lists = mapThree(alike, (body) => body.entries);
  const isList = containers.ours.kind === 'list';
  const match: ListMatch | undefined = isList
    ? matchItems(lists, path, rules)
    : { ids: mapThree(lists, (list) => numberRepeats(list.map(({ key }) => key))), by: 'name' };
  if (!match) return 'both sides changed this list where its items cannot be told apart';
  const { bodies, rank } = mergeCommentLines(alike, match.ids);
  const entries = mapThree(match.ids, (ids, version) => {
    const byId = new Map<string, Entry>();
    ids.forEach((id, index) => byId.set(id, bodies[version].entries[index]!));
    return byId;
  });

  const commandLine = isList && isCommandLine(entries);
  const isOrdered = !isList && (rules.isOrdered?.(path) ?? false);
  if (isList || isOrdered) {
    const stays = (id: string): boolean => !entries.base.has(id) || (entries.ours.has(id) && entries.theirs.has(id));
    const { rivalOrders, sharedPlace } = orderOf({ match, entries, rank }, stays, false);
    if (rivalOrders) return 'both sides reordered it, differently';
    if (isOrdered && sharedPlace) return 'both sides added keys in the same place, and their order matters';
    const doubt = isList && match.by !== 'name' && doubtAboutAdditions(entries, sharedPlace);
    if (doubt) return doubt;
  }
  const maySort = !isOrdered && !commandLine && match.by !== 'place' && (!isList || match.ids.base.length > 1);
  return { containers, bodies, layout, match, entries, rank, maySort };
}

/** Fills in the slots that need no look inside the entry, and returns the rest. */
function sortOut(walk: Walk, path: EntryPath, { containers, match, entries }: Plan, slots: Map<string, Slot>): Clash[] {
  const { rules, context } = walk;
  const isList = containers.ours.kind === 'list';
  const rivals = isList && !(match.by === 'name' && rules.identify) ? rivalEdits(match.ids) : undefined;
  const winner = rivals?.size ? decide(context, path, conflict('both sides changed or removed the same item')) : undefined;
  const clashes: Clash[] = [];
  for (const version of ['ours', 'theirs', 'base'] as const) {
    match.ids[version].forEach((id, index) => {
      if (version !== 'ours' && (entries.ours.has(id) || (version === 'base' && entries.theirs.has(id)))) return;
      const three = { base: entries.base.get(id), ours: entries.ours.get(id), theirs: entries.theirs.get(id) };
      const side = rivals?.has(id)
        ? winner
        : version === 'base'
          ? 'ours'
          : rules.contested?.length
            ? undefined
            : sideToTake(three, sameText);
      if (side) {
        if (three[side]) slots.set(id, { kind: 'settled', entry: three[side] });
      } else if (rivals?.has(id)) {
        slots.set(id, { kind: 'conflict', entries: three });
      } else {
        const keys = (!isList && rules.keysOf?.(nameOf(id))) || [match.by === 'name' ? nameOf(id) : `${index}`];
        clashes.push({ id, path: [...path, ...keys], entries: three });
      }
    });
  }
  return clashes;
}

/** An item that both sides replaced has no place of its own. It goes before its rivals, as their base. */
function placeReplaced(ids: string[], slots: ReadonlyMap<string, Slot>, { match, entries }: Plan): void {
  for (const id of slots.keys()) {
    if (entries.ours.has(id) || entries.theirs.has(id)) continue;
    const follows = match.ids.base.slice(0, match.ids.base.indexOf(id)).findLast((earlier) => ids.includes(earlier));
    const after = follows === undefined ? -1 : ids.indexOf(follows);
    const rival = ids.findIndex((other, place) => place > after && slots.get(other)!.kind === 'conflict');
    if (rival !== -1) ids.splice(rival, 0, id);
  }
}

function assemble(walk: Walk, path: EntryPath, plan: Plan, slots: Map<string, Slot>): MergedContainer {
  const { bodies, layout, match, entries, maySort } = plan;
  const ids = orderOf(plan, (id) => slots.has(id), maySort).keys;
  if (match.by === 'name') keepRepeatsInOrder(ids);
  dropRepeatedHeadings(slots, ids, entries);
  if (slots.size > ids.length) placeReplaced(ids, slots, plan);
  return {
    open: mergeBracket(
      walk,
      path,
      mapThree(bodies, ({ open }) => open),
    ),
    slots: ids.map((id) => slots.get(id)!),
    close: mergeBracket(
      walk,
      path,
      mapThree(bodies, ({ close }) => close),
    ),
    layout,
  };
}

/**
 * Merges inside a map or a list. Returns the reason instead, having reported nothing, if it can only be taken whole.
 * It stays small because it is on the stack once for each level of nesting.
 */
export function mergeContainer(walk: Walk, path: EntryPath, containers: Three<Container>): MergedContainer | string {
  const plan = makePlan(walk, path, containers);
  if (typeof plan === 'string') return plan;
  const slots = new Map<string, Slot>();
  for (const clash of sortOut(walk, path, plan, slots)) {
    const slot = mergeEntry(walk, clash.path, clash.entries, containers.base.text);
    if (slot) slots.set(clash.id, slot);
  }
  return assemble(walk, path, plan, slots);
}
