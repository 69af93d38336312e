import { ParseError, type Draft, type EntryPath, type MergeContext, type MergeResult, type Note, type Sides } from '@drivers/core';
import { choice, mergeTree, otherSide, serialiseTree, SIDES, viewOf, type Entry, type TreeRules } from '@drivers/core/internal';
import { idOf, keysOf, startsWith } from './keys.js';
import { reconcile, type Reconciler } from './reconcile.js';

/** What is wrong with a merged file. */
export interface Objection extends Note {
  /** The entry that `entry` refers to, and that the merge left out. */
  readonly needs?: EntryPath;
  /** Other entries that have a part in it. */
  readonly involves?: readonly EntryPath[];
}

export type Notes = Pick<MergeResult, 'choices' | 'conflicts'>;

/** Reads the text that comes of taking one side in each conflict. */
export type Review = (text: string, notes: Notes) => readonly Objection[];

/** What a syntax knows about its files. */
export interface Plan {
  readonly rules: TreeRules;
  readonly reconciler?: Reconciler;
  readonly review?: Review;
}

/** What the reviews have found so far. */
interface Findings {
  readonly contested: Note[];
  /** For the id of an entry that must stay, the entry that refers to it. */
  readonly neededBy: Map<string, EntryPath>;
}

interface Attempt extends Notes {
  readonly draft: Draft;
  /** The entries that one side raised, and that went because the other removed them. */
  readonly yielded: ReadonlySet<string>;
}

/** A definition on several lines is ruled on once a line, and told of once. */
function distinct(notes: readonly Note[], contested: readonly Note[] = []): Note[] {
  const whole = notes.map(
    (note) => contested.find(({ entry, message }) => message === note.message && startsWith(note.entry, entry)) ?? note,
  );
  return [...new Map(whole.map((note) => [idOf([...note.entry, note.message]), note])).values()];
}

function attempt(original: Sides<Entry>, context: MergeContext, { rules, reconciler }: Plan, findings: Findings): Attempt {
  const [choices, conflicts, yielded] = [[] as Note[], [] as Note[], new Set<string>()];
  const ruleOn: TreeRules['ruleOn'] = (path, values) => {
    const ruling = rules.ruleOn?.(path, values);
    if (ruling?.kind !== 'choice' || values[ruling.side]) return ruling;
    yielded.add(idOf(path));
    const user = findings.neededBy.get(idOf(path));
    return user ? choice(otherSide(ruling.side), `kept, though ${ruling.side} removed it, since ${user.join('.')} refers to it`) : ruling;
  };
  const recording: MergeContext = { ...context, choice: (note) => choices.push(note), conflict: (note) => conflicts.push(note) };
  const { roots, contested } = reconciler
    ? reconcile(original, reconciler, recording, findings.contested)
    : { ...findings, roots: original };
  const draft = serialiseTree(mergeTree(roots, recording, { ...rules, contested, keysOf, ruleOn }));
  return { draft, choices: distinct(choices, contested), conflicts: distinct(conflicts, contested), yielded };
}

function objectionsTo({ draft, choices, conflicts }: Attempt, review: Review): Objection[] {
  try {
    return [...new Set(SIDES.map((side) => viewOf(draft, side)))].flatMap((text) => review(text, { choices, conflicts }));
  } catch (error) {
    // The pipeline reads the result too, and makes a conflict of one that does not parse.
    if (error instanceof ParseError) return [];
    throw error;
  }
}

/** Adds the objections to the findings, and says whether that is worth another attempt. */
function learn({ contested, neededBy }: Findings, objections: readonly Objection[], { yielded }: Attempt): boolean {
  const keepable = objections.filter(({ needs }) => needs && yielded.has(idOf(needs)) && !neededBy.has(idOf(needs)));
  for (const { entry, needs } of keepable) neededBy.set(idOf(needs!), entry);
  if (keepable.length > 0) return true;

  const before = contested.length;
  const contest = (entry: EntryPath, message: string): void => {
    if (!contested.some((note) => idOf(note.entry) === idOf(entry))) contested.push({ entry, message });
  };
  for (const { entry, message, needs, involves = [] } of objections) {
    for (const path of [entry, ...involves]) contest(path, message);
    if (needs) contest(needs, `one side removed it, but ${entry.join('.')} refers to it`);
  }
  return contested.length > before;
}

/**
 * Merges the trees, and again for as long as the review of the result finds something new. An entry that is
 * still needed stays if one side raised it. Any other objection puts the entries that it names in conflict.
 */
export function mergeReviewed(roots: Sides<Entry>, context: MergeContext, plan: Plan): Draft {
  const findings: Findings = { contested: [...(plan.rules.contested ?? [])], neededBy: new Map() };
  for (;;) {
    const result = attempt(roots, context, plan, findings);
    const objections = plan.review ? objectionsTo(result, plan.review) : [];
    if (learn(findings, objections, result)) continue;
    for (const note of result.choices) context.choice(note);
    for (const { entry, message } of result.conflicts.length > 0 ? result.conflicts : distinct(objections))
      context.conflict({ entry, message });
    return result.draft;
  }
}
