import { sideToTake, type Side, type Three } from '@drivers/core';
import { choice, conflict, mapThree, otherSide, SIDES, type Ruling } from '@drivers/core/internal';
import { charsetIn, UTF8 } from './charsets.js';
import type { HeaderField } from './header.js';
import { readPluralRule, sameRule } from './plural-forms.js';
import type { Recency } from './setting.js';

type Fields = Three<HeaderField | undefined>;

export const DATES = { revised: 'po-revision-date', extracted: 'pot-creation-date' } as const;

/** Fields that record who saved a revision, and with what. */
const SIGNATURES = ['last-translator', 'x-generator', 'generated-by'];

/** Fields that are copied from the template. */
const FROM_TEMPLATE = ['project-id-version', 'report-msgid-bugs-to'];

/** Fields that say how the translations are to be used. The others only describe the file. */
const GOVERNING = ['language', 'plural-forms'];

/** What xgettext leaves for someone to fill in. */
const BLANK = /^$|^PACKAGE VERSION$|^FULL NAME <|^LANGUAGE <|^EMAIL@ADDRESS$|^ENCODING$|=CHARSET$|=INTEGER;/;

function sameMeaning(key: string, a: string | undefined, b: string | undefined): boolean {
  if (a === b || a === undefined || b === undefined) return a === b;
  if (key === 'content-type') return charsetIn(a) === charsetIn(b);
  return key === 'plural-forms' && readPluralRule(a) !== undefined && sameRule(readPluralRule(a), readPluralRule(b));
}

/** The side with the higher number in `name 1.2.3`. */
function higherVersion(values: Three<string | undefined>): Side | undefined {
  const sortable = (version: string | undefined): string | undefined => version?.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  const { ours, theirs } = mapThree(values, (value) => sortable(/\d+(?:\.\d+)+/.exec(value ?? '')?.[0]));
  if (!ours || !theirs || ours === theirs) return undefined;
  return ours > theirs ? 'ours' : 'theirs';
}

/** The side that wins a field which both changed, and why. `undefined` leaves it to a person. */
function settle(key: string, values: Three<string | undefined>, later: Recency): readonly [Side, string] | undefined {
  // When the dates do not tell, the choice goes by content, so that a rebase makes the same one.
  const impartial = values.theirs === undefined || (values.ours ?? '') > values.theirs ? 'ours' : 'theirs';
  if (key === DATES.revised || key === DATES.extracted) {
    const side = key === DATES.revised ? later.revised : later.extracted;
    return side ? [side, 'the later date'] : [impartial, 'as neither date is later'];
  }
  const blanks = SIDES.filter((side) => values[side] !== undefined && BLANK.test(values[side]));
  if (blanks[1]) return [impartial, 'as neither side filled it in'];
  if (blanks[0]) return [otherSide(blanks[0]), `as ${blanks[0]} did not fill it in`];
  // Markers around the charset would leave one half in the wrong bytes.
  if (key === 'content-type') {
    return [SIDES.find((side) => charsetIn(values[side] ?? '') === UTF8) ?? impartial, 'as both sides converted the file'];
  }
  if (GOVERNING.includes(key)) return undefined;

  const higher = key === 'project-id-version' && higherVersion(values);
  if (higher) return [higher, 'the higher version'];
  if (FROM_TEMPLATE.includes(key) && later.extracted) return [later.extracted, 'from the later template'];
  if (later.revised) return [later.revised, 'from the later revision'];
  return SIGNATURES.includes(key) ? [impartial, 'as neither revision is later'] : undefined;
}

/** The side whose field stays, or a ruling if that takes a choice. `bothRevised` is whether each side has a new revision date. */
export function chooseField(key: string, fields: Fields, later: Recency, bothRevised: boolean): Side | Ruling {
  const values = mapThree(fields, (field) => field?.value);
  const { revised } = later;
  // Someone who revises twice leaves their name as it was, and is still the last translator.
  const isSigned = SIGNATURES.includes(key) && bothRevised && revised && !BLANK.test(values[revised] ?? '');
  const unchanged =
    sideToTake(mapThree(fields, (field) => field?.text)) ?? sideToTake(values) ?? sideToTake(values, (a, b) => sameMeaning(key, a, b));
  if (unchanged && !(isSigned && values[unchanged] !== values[revised])) return unchanged;

  const [side, why] = settle(key, values, later) ?? [];
  if (side) return choice(side, `${fields[side] ? `kept ${values[side] || 'it blank'}` : 'removed it'}, ${why}`);
  const [ours, theirs] = SIDES.map((each) => (fields[each] ? `set it to ${values[each]}` : 'removed it'));
  return conflict(`ours ${ours}, theirs ${theirs}`);
}
