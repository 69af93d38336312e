import type { Version } from './three.js';

/** Thrown by a format for text that it cannot read, or should leave to a text merge. */
export class ParseError extends Error {
  override readonly name: string = 'ParseError';

  /** @param offset Where in the text the trouble is, if it has a place. */
  constructor(
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}

/** For a file that may well be valid, such as one of an unknown format version. `check` does not count it as a fault. */
export class UnsupportedError extends ParseError {
  override readonly name = 'UnsupportedError';
}

/** The versions cannot be merged by their structure. The message gives the side, the position and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly side: Version | undefined,
    cause: string,
  ) {
    super(side ? `${side}: ${cause}` : cause);
  }
}

export function describeParseError({ message, offset }: ParseError, text: string): string {
  if (offset === undefined) return message;
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end !== -1 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `line ${line}, column ${offset - lineStart + 1}: ${message}`;
}

/** Runs `read`, and puts the blame for a `ParseError` on `side`. */
export function blaming<T>(side: Version | undefined, text: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ParseError ? new InputError(side, describeParseError(error, text)) : error;
  }
}
