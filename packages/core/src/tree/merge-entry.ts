import type { EntryPath, MergeContext } from '../format.js';
import { conflict, decide, type Ruling } from '../rules/ruling.js';
import { mapThree, otherSide, SIDES, sideToTake, type Side, type Three } from '../three.js';
import { mergeContainer } from './merge-container.js';
import type { MergedContainer, Slot } from './merged.js';
import { containerOf, sameMeaning, type Container, type Entry, type Node } from './nodes.js';
import type { TreeRules } from './rules.js';
import { hasNewComment, mergeTrivia } from './trivia.js';

export interface Walk {
  readonly context: MergeContext;
  readonly rules: TreeRules;
}

type Entries = Three<Entry | undefined>;

const TRIVIA = ['lead', 'indent', 'head', 'beforeComma', 'trail'] as const;

export function sameText(a: Entry | undefined, b: Entry | undefined): boolean {
  if (!a || !b) return a === b;
  const sameStart = a.lead === b.lead && a.indent === b.indent && a.head === b.head;
  return sameStart && a.value.text === b.value.text && a.beforeComma === b.beforeComma && a.comma === b.comma && a.trail === b.trail;
}

function describeClash(values: Three<Node | undefined>): string {
  const show = (node: Node | undefined): string => (node?.kind === 'scalar' && /^.{1,60}$/.test(node.text) ? ` to ${node.text}` : '');
  const remover = SIDES.find((side) => !values[side]);
  if (remover) return `${remover} removed it, ${otherSide(remover)} changed it${show(values[otherSide(remover)])}`;
  const [ours, theirs] = [show(values.ours), show(values.theirs)];
  return ours && theirs ? `ours set it${ours}, theirs${theirs}` : `both sides ${values.base ? 'changed' : 'added'} it, differently`;
}

/** Stands in for the base where both sides added the entry, so that a comment on either side counts as added. */
function plainest(part: (typeof TRIVIA)[number], ours: string, theirs: string): string {
  if (part === 'head') return ours.length <= theirs.length ? ours : theirs;
  return part === 'lead' ? '' : /\s*$/.exec(ours)![0];
}

/** Gives the merged value the comments and spacing of both sides. */
function withTrivia(walk: Walk, path: EntryPath, entries: Entries, value: Node, inner?: MergedContainer): Slot {
  const { base, ours, theirs } = entries;
  const merged = { ...(ours ?? theirs)!, value };
  if (!ours || !theirs) return { kind: 'settled', entry: merged, inner };
  if (ours.comma === base?.comma) merged.comma = theirs.comma;
  for (const part of TRIVIA) {
    const texts = { base: base?.[part] ?? plainest(part, ours[part], theirs[part]), ours: ours[part], theirs: theirs[part] };
    // Two spellings of one key are not worth a conflict, unless a comment hides among them.
    const respelled = part === 'head' && !/\/[/*]/.test(ours.head + theirs.head) ? plainest(part, ours.head, theirs.head) : undefined;
    const text = mergeTrivia(texts) ?? respelled;
    if (text === undefined) {
      const side = decide(walk.context, path, conflict('both sides changed its comment'));
      if (!side) return { kind: 'conflict', entries: inner ? entries : { base, ours: { ...ours, value }, theirs: { ...theirs, value } } };
      merged[part] = entries[side]![part];
    } else merged[part] = text;
  }
  return { kind: 'settled', entry: merged, inner };
}

function applyRuling(walk: Walk, path: EntryPath, entries: Entries, ruling: Ruling): Slot | undefined {
  const side = decide(walk.context, path, ruling);
  if (!side) return { kind: 'conflict', entries };
  const winner = entries[side];
  return winner && withTrivia(walk, path, entries, winner.value);
}

/** The three values as containers of one kind, if they can be merged inside. */
function asContainers(values: Three<Node | undefined>, isCollection: boolean): Three<Container> | undefined {
  const model = values.ours ?? values.theirs;
  if (!model || model.kind === 'scalar' || Object.values(values).some((value: Node | undefined) => value && value.kind !== model.kind))
    return undefined;
  // With no base, two lists may be two answers rather than two sets of additions.
  if (!isCollection && (!values.ours || !values.theirs || (!values.base && model.kind === 'list'))) return undefined;
  const bare = (text: string): string => text.replace(/[^\n]*[^\s[\]{}][^\n]*\n/g, (line) => (/^[[{]/.test(line) ? `${line[0]}\n` : ''));
  return mapThree(values, (value, version) => {
    if (value) return value as Container;
    const { body } = (version === 'base' ? model : (values.base ?? model)) as Container;
    return containerOf(model.kind, { ...body, entries: [], ...(values.base ? {} : { open: bare(body.open), close: bare(body.close) }) });
  });
}

/** The side whose value stands, when at most one side changed what it means. */
function trivialSide(values: Three<Node | undefined>): Side | undefined {
  const bySpelling = sideToTake(values, (a, b) => a?.text === b?.text);
  // Containers on both sides are opened instead, to keep the comments and layout of both.
  const opened =
    values.ours?.kind !== 'scalar' && values.ours?.kind === values.theirs?.kind && (!values.base || values.base.kind === values.ours?.kind);
  return bySpelling ?? (opened ? undefined : sideToTake(values, sameMeaning));
}

/** Merges the versions of one entry; `undefined` if it is gone. `before` is the base text around it. */
export function mergeEntry(walk: Walk, path: EntryPath, entries: Entries, before: string): Slot | undefined {
  const { rules } = walk;
  const contest = rules.contested?.find(({ entry }) => path.every((key, depth) => depth >= entry.length || key === entry[depth]));
  if (contest && path.length >= contest.entry.length) return applyRuling(walk, path, entries, conflict(contest.message));

  const values = mapThree(entries, (entry) => entry?.value);
  const remover = entries.base && SIDES.find((side) => !entries[side]);
  const survivor = remover && entries[otherSide(remover)];
  const commented =
    survivor && hasNewComment(survivor, before) ? conflict(`${remover} removed it, ${otherSide(remover)} commented on it`) : undefined;
  const trivial = contest ? undefined : trivialSide(values);
  if (trivial) {
    if (commented) return applyRuling(walk, path, entries, commented);
    return values[trivial] && withTrivia(walk, path, entries, values[trivial]);
  }

  const ruling = contest ? undefined : rules.ruleOn?.(path, values);
  const containers = ruling ? undefined : asContainers(values, rules.isCollection?.(path) ?? false);
  const inner = containers && mergeContainer(walk, path, containers);
  if (containers && typeof inner === 'object') {
    return inner.slots.length === 0 && remover ? undefined : withTrivia(walk, path, entries, containers.ours, inner);
  }
  const onlyRespelled = contest ? undefined : sideToTake(values, sameMeaning);
  if (onlyRespelled && values[onlyRespelled]) return withTrivia(walk, path, entries, values[onlyRespelled]);
  if (ruling) return applyRuling(walk, path, entries, ruling.kind === 'choice' && commented ? commented : ruling);
  return applyRuling(walk, path, entries, conflict(typeof inner === 'string' ? inner : describeClash(values)));
}
