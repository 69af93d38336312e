import { ParseError, type CheckContext, type Format, type Note } from '@drivers/core';
import { decode, describeParseError, UnsupportedError, withoutForm } from '@drivers/core/internal';

export type Inspection =
  { readonly kind: 'read'; readonly faults: readonly Note[] } | { readonly kind: 'invalid' | 'unsupported'; readonly cause: string };

/** Of any size from git's 7 up. A lone `=======` may be an underline. */
const MARKER = /^(?:<{7,}|>{7,})(?: |\r?$)/m;

export function hasMarkers(bytes: Uint8Array): boolean {
  try {
    return MARKER.test(withoutForm(decode(bytes).text));
  } catch {
    return false;
  }
}

/** Reads one file as its format, and checks it. */
export function inspect(format: Format, bytes: Uint8Array, context: CheckContext): Inspection {
  let text = '';
  try {
    const saved = decode(bytes, format.codec).text;
    text = withoutForm(saved);
    const marker = MARKER.exec(text);
    if (marker) throw new ParseError('a leftover conflict marker', marker.index);
    return { kind: 'read', faults: format.check(format.parse(text, context), { ...context, byteOrderMark: saved.startsWith('\uFEFF') }) };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { kind: error instanceof UnsupportedError ? 'unsupported' : 'invalid', cause: describeParseError(error, text) };
  }
}
