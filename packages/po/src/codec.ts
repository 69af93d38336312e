import { ParseError, type Codec } from '@drivers/core';
import { UnsupportedError } from '@drivers/core/internal';
import { isAscii, isUtf8 } from 'node:buffer';
import { charsetIn, declaredCharset, UTF8 } from './charsets.js';
import { codePageOf } from './code-pages.js';

/** Bytes in a charset that we cannot read travel as lone surrogates, which no real text has, and come back as they were. */
const OPAQUE_OFFSET = 0xdc00;
const OPAQUE = /[\uDC80-\uDCFF]/u;

const USUAL_HEADER_END = 4096;

export const hasOpaqueBytes = (text: string): boolean => OPAQUE.test(text);

/** `undefined` if the charset lacks one of the characters. */
export function encodeAs(text: string, charset = UTF8): Buffer | undefined {
  if (charset === UTF8 && !hasOpaqueBytes(text)) return Buffer.from(text);
  const codePage = codePageOf(charset);
  let complete = true;
  const bytes = text.replace(/[^\0-\x7F]/gu, (character) => {
    if (hasOpaqueBytes(character)) return String.fromCharCode(character.charCodeAt(0) - OPAQUE_OFFSET);
    const encoded = charset === UTF8 ? Buffer.from(character).toString('latin1') : codePage?.bytesOf(character);
    complete &&= encoded !== undefined;
    return encoded ?? '';
  });
  return complete ? Buffer.from(bytes, 'latin1') : undefined;
}

function firstLine(bytes: Buffer, isBad: (line: Buffer) => boolean): number {
  return (
    bytes
      .toString('latin1')
      .split('\n')
      .findIndex((line) => isBad(Buffer.from(line, 'latin1'))) + 1
  );
}

function notValid(line: number, charset: string): ParseError {
  return new ParseError(`line ${line} is not valid ${charset.toUpperCase()}, the file's charset`);
}

function charsetOfBytes(bytes: Buffer): string | undefined {
  const top = bytes.toString('latin1', 0, bytes.lastIndexOf('\n', USUAL_HEADER_END) + 1);
  return top.startsWith('\xEF\xBB\xBF') ? UTF8 : (declaredCharset(top) ?? declaredCharset(bytes.toString('latin1')));
}

function decode(input: Uint8Array): string {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  if (isAscii(bytes)) return bytes.toString('latin1');
  const charset = charsetOfBytes(bytes);
  if ((charset ?? UTF8) === UTF8 && isUtf8(bytes)) return bytes.toString();
  if (charset === UTF8)
    throw notValid(
      firstLine(bytes, (line) => !isUtf8(line)),
      charset,
    );

  const codePage = charset && codePageOf(charset);
  if (!codePage) return bytes.toString('latin1').replace(/[\x80-\xFF]/g, (byte) => String.fromCharCode(OPAQUE_OFFSET + byte.charCodeAt(0)));
  const text = codePage.decode(bytes);
  if (encodeAs(text, charset)?.equals(bytes)) return text;
  const line = firstLine(bytes, (each) => !encodeAs(codePage.decode(each), charset)?.equals(each));
  if (text.includes('\uFFFD')) throw notValid(line, charset);
  throw new UnsupportedError(`line ${line} has a character that ${charset.toUpperCase()} spells in two ways, and its bytes would change`);
}

function encode(text: string): Uint8Array {
  const charset = text.startsWith('\uFEFF') ? UTF8 : declaredCharset(text);
  const bytes = encodeAs(text, charset);
  if (bytes) return bytes;
  // A file that is in conflict as a whole shows both sides' headers, and the second may name the charset that holds it all.
  for (const [field] of text.matchAll(/^[ \t]*"Content-Type:.*/gim)) {
    const other = encodeAs(text, charsetIn(field));
    if (other) return other;
  }
  throw new ParseError(`the merged text has characters that ${charset?.toUpperCase()} lacks`);
}

/** Reads and writes a catalog in the charset that its header names. */
export const codec: Codec = { decode, encode };
