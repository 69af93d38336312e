import { describeParseError, ParseError } from './errors.js';
import type { CheckContext, Format, Note } from './format.js';
import { SIDES, type Side } from './three.js';

/** The faults of a text that has had its form taken off. Text that does not parse has that one fault. */
export function faultsOf(format: Format, text: string, context: CheckContext): readonly Note[] {
  try {
    return format.check(format.parse(text, context), context);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return [{ entry: [], message: describeParseError(error, text) }];
  }
}

/** The faults that neither side had. A side is checked only while some are unexplained. */
export function newFaults(faults: readonly Note[], faultsOfSide: (side: Side) => readonly Note[]): readonly Note[] {
  const identity = ({ entry, message }: Note): string => JSON.stringify([entry, message]);
  return SIDES.reduce((unexplained, side) => {
    const known = new Set(unexplained.length > 0 ? faultsOfSide(side).map(identity) : []);
    return unexplained.filter((fault) => !known.has(identity(fault)));
  }, faults);
}
