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

/** What xgettext leaves for someone to fill in. */
const BLANK = /^$|^PACKAGE VERSION$|^FULL NAME <|^LANGUAGE <|^EMAIL@ADDRESS$|^ENCODING$|=CHARSET$|=INTEGER;/;

function sameMeaning(key: string, a: string | undefined, b: string | undefined): boolean {
  if (a === b || a === undefined || b === undefined) return a === b;
  if (key === 'content-type') return charsetIn(a) === charsetIn(b);
  return key === 'plural-forms' && readPluralRule(a) !== undefined && sameRule(readPluralRule(a), readPluralRule(b));
}

/** The side whose field stays, or a ruling if that takes a choice. `bothRevised` is whether each side has a new revision date. */
export function chooseField(key: string, fields: Fields, later: Recency, bothRevised: boolean): Side | Ruling {
  const values = mapThree(fields, (field) => field?.value);
  const kept = (side: Side, why: string): Ruling => choice(side, `kept ${fields[side] ? values[side] || 'it blank' : 'it removed'}, ${why}`);
  const isSignature = SIGNATURES.includes(key);
  const isBlank = (side: Side): boolean => BLANK.test(values[side] ?? '');
  // Someone who revises twice leaves their name as it was, and is still the last translator.
  if (isSignature && bothRevised && later.revised && values.ours !== values.theirs && !isBlank(later.revised)) {
    return values[otherSide(later.revised)] === values.base ? later.revised : kept(later.revised, 'from the later revision');
  }
  const unchanged =
    sideToTake(mapThree(fields, (field) => field?.text)) ?? sideToTake(values) ?? sideToTake(values, (a, b) => sameMeaning(key, a, b));
  if (unchanged) return unchanged;

  // When the dates do not tell, the choice goes by content, so that a rebase makes the same one.
  const impartial = values.theirs === undefined || (values.ours ?? '') > values.theirs ? 'ours' : 'theirs';
  const dated = key === DATES.revised ? later.revised : key === DATES.extracted ? later.extracted : undefined;
  if (dated) return kept(dated, 'the later date');
  const blank = SIDES.find((side) => values[side] !== undefined && isBlank(side));
  if (blank && isBlank(otherSide(blank))) return impartial;
  if (blank) return kept(otherSide(blank), `which ${blank} left blank`);
  if (isSignature && later.revised) return kept(later.revised, 'from the later revision');
  if (isSignature || key === DATES.revised || key === DATES.extracted) return kept(impartial, 'as neither side is later');
  // Markers around the charset would leave one half in the wrong bytes.
  if (key === 'content-type') return kept(SIDES.find((side) => charsetIn(values[side] ?? '') === UTF8) ?? impartial, 'as both sides converted the file');
  const [ours, theirs] = SIDES.map((side) => (fields[side] ? `set it to ${values[side]}` : 'removed it'));
  return conflict(`ours ${ours}, theirs ${theirs}`);
}
