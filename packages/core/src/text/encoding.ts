import { isAscii, isUtf8 } from 'node:buffer';
import { InputError, ParseError } from '../errors.js';
import type { Codec } from '../format.js';
import { checkSize } from '../limits.js';
import { changedOrOurs, mapThree, VERSIONS, type Three } from '../three.js';

/** `legacy` is an unknown code page, carried byte for byte. `declared` is whatever the format's codec reads. */
export type Encoding = 'ascii' | 'utf-8' | 'utf-16le' | 'utf-16be' | 'legacy' | 'declared';

export interface Decoded {
  /** Starts with U+FEFF if the bytes have a byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

function utf16Order(bytes: Buffer): Encoding | undefined {
  const [first, second] = bytes;
  if (bytes.length < 2) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

export function decode(input: Uint8Array, codec?: Codec): Decoded {
  checkSize(input.length);
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  const order = utf16Order(bytes);
  if (order) {
    if (bytes.length % 2) throw new ParseError('UTF-16 that ends in half a character');
    const text = (order === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
    if (text.includes('\0')) throw new ParseError('binary data, or an encoding other than UTF-8 and UTF-16');
    return { text, encoding: order };
  }
  if (codec) return { text: codec.decode(bytes), encoding: 'declared' };
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), encoding: 'ascii' };
  if (isUtf8(bytes)) return { text: bytes.toString('utf8'), encoding: 'utf-8' };
  return { text: bytes.toString('latin1'), encoding: 'legacy' };
}

/** The encoding of the result. A code page cannot be converted, since nothing says which one it is. */
export function mergeEncodings(decoded: Three<Decoded>): Encoding {
  const legacy = VERSIONS.find((version) => decoded[version].encoding === 'legacy');
  if (legacy) {
    const unicode = VERSIONS.find((version) => decoded[version].encoding.startsWith('utf'));
    if (unicode) throw new InputError(legacy, `not valid UTF-8, while ${unicode} is Unicode`);
    return 'legacy';
  }
  return changedOrOurs(mapThree(decoded, ({ encoding }) => (encoding === 'ascii' ? 'utf-8' : encoding)));
}

export function encode(text: string, encoding: Encoding, codec?: Codec): Uint8Array {
  if (encoding === 'declared' && codec) return codec.encode(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  return Buffer.from(text, encoding === 'legacy' ? 'latin1' : 'utf8');
}
