import { sideToTake, type EntryPath, type MergeContext, type Note, type Side, type Sides } from '@drivers/core';
import { conflict, decide, mapThree, otherSide, preferredSide, ruleOnVersion, SIDES } from '@drivers/core/internal';
import type { Entry, Node, Ruling, VersionScheme } from '@drivers/core/internal';
import {
  commentsOf,
  isUntouched,
  sameFields,
  spellingOf,
  type Definition,
  type Definitions,
  type Field,
  type Fields,
} from './definitions.js';
import { applyEdits, replaceNodes, requote, stringLike, type Edit } from './edit.js';
import { startsWith } from './keys.js';
import { valueOf } from './scalars.js';

export interface Reconciler {
  readonly scheme: VersionScheme;
  readonly definitions: readonly Definitions[];
  /** Why the changes of the two sides do not go together, even if each field has an answer. */
  objection?(definitions: Definitions, merged: Fields): string | undefined;
}

export interface Reconciled {
  readonly roots: Sides<Entry>;
  readonly contested: readonly Note[];
}

type Edits = Partial<Record<Side, readonly Edit[]>>;

const dropping = ({ entries }: Definition): Edit[] => entries.map((target) => ({ target, value: undefined }));
const setting = ({ entries }: Definition, values: readonly Node[]): Edit[] =>
  entries.map((target, index) => ({ target, value: values[index] }));

/** The values of `definition`'s entries, changed to say `merged`; `undefined` if they have no room for it. */
function saying({ entries, fields }: Definition, merged: Fields): Node[] | undefined {
  const replacements = new Map<Node, Node>();
  if (fields.size !== merged.size) return undefined;
  const isWhole = ({ node, value }: Field): boolean => node.kind !== 'scalar' || node.value === value;
  for (const [name, winner] of merged) {
    const own = fields.get(name);
    if (!own) return undefined;
    if (own.value === winner.value) continue;
    if (isWhole(own) && isWhole(winner)) replacements.set(own.node, requote(own.node, winner.node));
    else if (own.isVersion && valueOf(own.node)?.endsWith(own.value)) {
      replacements.set(own.node, stringLike(own.node, valueOf(own.node)!.slice(0, -own.value.length) + winner.value));
    } else return undefined;
  }
  return entries.map(({ entry }) => replaceNodes(entry.value, replacements));
}

/** Gives one side the merged values and makes the other yield, so that the tree merge finds no clash. */
function editsFor(definitions: Definitions & Sides<Definition>, merged: Fields): Edits | undefined {
  const { base } = definitions;
  const weight = (side: Side): number => {
    const own = definitions[side];
    const [moved, respelled] = [own.place !== base?.place, !base || spellingOf(own) !== spellingOf(base)];
    return (
      8 * Number(moved) + 4 * Number(respelled) + 2 * Number(commentsOf(own) !== '') + Number(sameFields(own, { ...own, fields: merged }))
    );
  };
  const print = (side: Side): string => definitions[side].place + spellingOf(definitions[side]);
  for (const side of SIDES.toSorted((a, b) => weight(b) - weight(a) || (print(a) <= print(b) ? -1 : 1))) {
    const [own, other] = [definitions[side], definitions[otherSide(side)]];
    const values = saying(own, merged);
    if (!values) continue;
    let yielded: Edit[];
    if (other.place === own.place) yielded = setting(other, values);
    else if (other.place === base?.place)
      yielded = setting(
        other,
        base.entries.map(({ entry }) => entry.value),
      );
    else if ([commentsOf(base), commentsOf(own), ''].includes(commentsOf(other))) yielded = dropping(other);
    else continue;
    return { [side]: setting(own, values), [otherSide(side)]: yielded };
  }
  return undefined;
}

/** The edits that settle a definition that both sides have, or the reason for a conflict. */
function settle(definitions: Definitions & Sides<Definition>, { scheme, objection }: Reconciler, context: MergeContext): Edits | string {
  const { base, ours, theirs } = definitions;
  const merged = new Map<string, Field>();
  const rulings: [EntryPath, Ruling][] = [];
  let [clash, hasOpenList]: [string | undefined, boolean] = [undefined, false];
  for (const name of new Set([base, ours, theirs].flatMap((definition) => [...(definition?.fields.keys() ?? [])]))) {
    const fields = mapThree<Definition | undefined, Field | undefined>(definitions, (definition) => definition?.fields.get(name));
    const values = mapThree(fields, (field) => field?.value);
    let side = sideToTake(values);
    if (!side && fields.ours?.node.kind === 'list' && fields.theirs?.node.kind === 'list') hasOpenList = true;
    else if (!side) {
      const { path, isVersion } = (fields.ours ?? fields.theirs)!;
      const options = context.options(context.path);
      const ruling = isVersion
        ? ruleOnVersion(scheme, values, 'other', options)
        : conflict(`ours has ${values.ours ?? 'none'}, theirs has ${values.theirs ?? 'none'}`);
      side = preferredSide(options, path) ?? (ruling.kind === 'choice' ? ruling.side : undefined);
      if (side) rulings.push([path, ruling]);
      else clash ??= ruling.reason;
    }
    const field = fields[side ?? 'ours'];
    if (field) merged.set(name, field);
  }
  const reason = objection?.(definitions, merged) ?? clash;
  if (reason) return reason;
  const inOnePlace = ours.place === theirs.place && (!base || base.place === ours.place);
  if (hasOpenList) return inOnePlace ? {} : 'both sides changed it, and they have it in different places';
  const edits = editsFor(definitions, merged);
  if (!edits) return 'both sides changed it, and they spell it differently';
  for (const [path, ruling] of rulings) decide(context, path, ruling);
  return edits;
}

/** A removal is the tree merge's to rule on, unless the other side moved the definition where it will not look. */
function settleRemoval(definitions: Definitions, remover: Side): Edits | string {
  const keeper = otherSide(remover);
  const [base, kept] = [definitions.base!, definitions[keeper]];
  if (!kept || kept.place === base.place) return {};
  const onlyMoved = sameFields(base, kept) && commentsOf(base) === commentsOf(kept);
  return onlyMoved ? { [keeper]: dropping(kept) } : `${remover} removed it, ${keeper} changed it`;
}

/**
 * The tree merge matches entries by how they are spelled. This settles, by what they say, the definitions
 * that both sides touched, so that `a.b = 1` meets `a { b = 2 }` and a string meets a table.
 */
export function reconcile(roots: Sides<Entry>, reconciler: Reconciler, context: MergeContext, known: readonly Note[]): Reconciled {
  const edits: Record<Side, Edit[]> = { ours: [], theirs: [] };
  const contested = [...known];
  for (const definitions of reconciler.definitions) {
    const { base, ours, theirs } = definitions;
    if (isUntouched(base, ours) || isUntouched(base, theirs) || isUntouched(ours, theirs)) continue;
    const { path } = (ours ?? theirs)!;
    if (contested.some(({ entry }) => startsWith(path, entry))) continue;
    const outcome =
      ours && theirs ? settle({ base, ours, theirs }, reconciler, context) : settleRemoval(definitions, ours ? 'theirs' : 'ours');
    if (typeof outcome === 'string') contested.push({ entry: path, message: outcome });
    else for (const side of SIDES) edits[side].push(...(outcome[side] ?? []));
  }
  return {
    roots: { base: roots.base, ours: applyEdits(roots.ours, edits.ours), theirs: applyEdits(roots.theirs, edits.theirs) },
    contested,
  };
}
