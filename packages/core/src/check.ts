import { describeParseError, ParseError } from './errors.js';
import type { CheckContext, Format, Note } from './format.js';

/** The faults of a text that has had its form taken off. Text that does not parse has that one fault. */
export function faultsOf(format: Format, text: string, context: CheckContext): readonly Note[] {
  try {
    return format.check(format.parse(text, context), context);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return [{ entry: [], message: describeParseError(error, text) }];
  }
}

/** The faults that are not among the `inherited` ones, which are worked out only if there are any. */
export function newFaults(faults: readonly Note[], inherited: () => readonly Note[]): readonly Note[] {
  if (faults.length === 0) return faults;
  const identity = ({ entry, message }: Note): string => JSON.stringify([entry, message]);
  const known = new Set(inherited().map(identity));
  return faults.filter((fault) => !known.has(identity(fault)));
}
