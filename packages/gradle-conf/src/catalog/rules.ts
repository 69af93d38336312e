import type { MergeOptions, Side, Three } from '@drivers/core';
import { choice, conflict, onlyRaised, otherSide, SIDES, type Ruling } from '@drivers/core/internal';
import { sameFields, type Definition, type Definitions, type Fields } from '../tree/definitions.js';
import { idOf } from '../tree/keys.js';
import { valueOf } from '../tree/scalars.js';
import { admits } from '../versions/ranges.js';
import { unlessRenamed } from '../versions/removal.js';
import { gradleVersions } from '../versions/schemes.js';
import { definitionOf, VERSION_FIELDS, type Aliases } from './aliases.js';
import { accessorOf, referencesOf } from './check.js';

const sourceOf = ({ fields }: Definition): string => ['group', 'name', 'id'].flatMap((name) => fields.get(name)?.value ?? []).join(':');
const CONSTRAINTS = { require: 'a required version', strictly: 'a strict version', prefer: 'a preferred version', ref: 'a version.ref' };
const constraintOf = ({ fields }: Definition): string =>
  Object.entries(CONSTRAINTS)
    .flatMap(([name, words]) => (fields.has(name) ? words : []))
    .join(' and ') || 'no version';

/** Where a rich version rules out the very version that it asks for. */
function contradictionIn(fields: Fields): string | undefined {
  const reject = fields.get('reject')?.node;
  const rejected = reject?.kind === 'list' ? reject.body.entries.map(({ value }) => valueOf(value) ?? '') : [];
  const [required, strictly, preferred] = VERSION_FIELDS.map((name) => fields.get(name)?.value);
  const wanted = [preferred, strictly, required].find((version) => version !== undefined && /^\w[\w.-]*$/.test(version));
  if (wanted === undefined) return undefined;
  if (rejected.some((selector) => admits(selector, wanted))) return `${wanted} is rejected`;
  const range = [strictly, required].find((selector) => selector !== undefined && selector !== wanted && !admits(selector, wanted));
  return range && (range === strictly || /[,+]/.test(range)) ? `${wanted} is outside ${range}` : undefined;
}

/** A version means nothing without its module and its kind of constraint, so changes to those do not mix with others. */
export function objection(definitions: Definitions, merged: Fields): string | undefined {
  const { base, ours, theirs } = definitions as Three<Definition> & Pick<Definitions, 'base'>;
  if (sameFields(base, ours) || sameFields(base, theirs)) return undefined;
  for (const aspect of [sourceOf, constraintOf]) {
    if (aspect(ours) !== aspect(theirs)) return `both sides changed it: ours has ${aspect(ours)}, theirs has ${aspect(theirs)}`;
  }
  const contradiction = contradictionIn(merged);
  return contradiction && !SIDES.some((side) => contradictionIn(definitions[side]!.fields))
    ? `with the changes of both sides, ${contradiction}`
    : undefined;
}

function isOnlyRaised(from: Definition, to: Definition): boolean {
  return (
    from.fields.size === to.fields.size &&
    [...to.fields].every(([name, { value, isVersion }]) => {
      const old = from.fields.get(name)?.value;
      return old === value || (isVersion && old !== undefined && onlyRaised(gradleVersions, old, value));
    })
  );
}

/** What `remover` uses in the place of `gone`, if that is behind `raised`: an alias for the same thing, or another version for one of its users. */
function successorOf(gone: Definition, raised: Definition, aliases: Three<Aliases>, remover: Side): string | undefined {
  const [section] = gone.path;
  const isBehind = (definition: Definition): boolean => !sameFields(definition, raised) && !isOnlyRaised(raised, definition);
  for (const [id, entries] of aliases[remover]) {
    const before = aliases.base.get(id);
    if (!before && entries[0]!.path[0] === section) {
      const added = definitionOf(entries);
      if (section === 'versions' ? sameFields(added, gone) : sourceOf(added) === sourceOf(gone) && isBehind(added)) return added.path[1];
    }
    if (section !== 'versions' || !before || !referencesOf(before).some((path) => accessorOf(path) === accessorOf(gone.path))) continue;
    const user = definitionOf(entries);
    const version = aliases[remover].get(idOf(referencesOf(entries)[0] ?? []));
    const own = { ...user, fields: new Map([...user.fields].filter(([, { isVersion }]) => isVersion)) };
    if (sourceOf(user) !== sourceOf(definitionOf(before))) continue;
    if (version ? isBehind(definitionOf(version)) : own.fields.size > 0 && isBehind(own))
      return version?.[0]!.path[1] ?? `a version in ${user.path.join('.')}`;
  }
  return undefined;
}

/** Rules on an alias that one side removed and the other touched. */
export function ruleOnRemoval(definitions: Definitions, aliases: Three<Aliases>, options: MergeOptions): Ruling {
  const remover: Side = definitions.ours ? 'theirs' : 'ours';
  const changer = otherSide(remover);
  const [base, changed] = [definitions.base!, definitions[changer]!];
  if (sameFields(base, changed)) return choice(remover, `removed, since ${remover} removed it and ${changer} only respelled it`);
  if (options.versions === 'conflict' || !isOnlyRaised(base, changed)) return conflict(`${remover} removed it, ${changer} changed it`);
  const versions = [...changed.fields.values()].filter(({ isVersion }) => isVersion).map(({ value }) => value);
  const removal = choice(remover, `removed, since ${remover} removed it and ${changer} only raised it to ${versions.join(', ')}`);
  return unlessRenamed(removal, () => successorOf(base, changed, aliases, remover));
}
