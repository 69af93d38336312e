import PO from 'pofile';
import { readFormula } from './plural-formula.js';

export interface PluralRule {
  readonly count: number;
  readonly formula: string;
}

/** `undefined` for a missing `Plural-Forms`, and for a template's `nplurals=INTEGER`. */
export function readPluralRule(field: string | undefined): PluralRule | undefined {
  // The declared return type is a whole catalog, which is not what it returns.
  const { nplurals = '', plural = '' } = PO.parsePluralForms(field ?? '') as { nplurals?: string; plural?: string };
  return /^\d+$/.test(nplurals) ? { count: Number(nplurals), formula: plural.replace(/\s+/g, '') } : undefined;
}

/** Languages tell numbers apart by their last three digits, and by round thousands and millions. */
function samples(): number[] {
  return [...Array(1200).keys(), 1e4, 2e4, 1e5, 1e6, 2e6, 1e7];
}

/** Whether two rules give every number the same form, however they are spelled. */
export function sameRule(a: PluralRule | undefined, b: PluralRule | undefined): boolean {
  if (!a || !b || a.count !== b.count) return a === b;
  if (a.formula === b.formula) return true;
  const [left, right] = [readFormula(a.formula), readFormula(b.formula)];
  return left !== undefined && right !== undefined && samples().every((n) => left(n) === right(n));
}
