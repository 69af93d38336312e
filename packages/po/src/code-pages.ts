import { TextDecoder } from 'node:util';

/** A charset other than UTF-8. Node only decodes those, so the way back is found by decoding every character. */
export interface CodePage {
  /** Bytes that are not valid become U+FFFD. */
  decode(bytes: Uint8Array): string;
  /** The bytes of one character as a Latin-1 string, or `undefined` if the charset lacks it. */
  bytesOf(character: string): string | undefined;
}

type Range = readonly [first: number, last: number];

const HIGH: Range = [0x80, 0xff];
const DIGIT: Range = [0x30, 0x39];
const PAIRS: readonly Range[] = [
  [0x81, 0xfe],
  [0x40, 0xfe],
];

/** The shapes of the characters that take several bytes. */
const LONG_SEQUENCES: Readonly<Record<string, readonly (readonly Range[])[]>> = {
  shift_jis: [PAIRS],
  big5: [PAIRS],
  gbk: [PAIRS],
  'euc-kr': [PAIRS],
  'euc-jp': [
    PAIRS,
    [
      [0x8f, 0x8f],
      [0xa1, 0xfe],
      [0xa1, 0xfe],
    ],
  ],
  gb18030: [PAIRS, [[0x81, 0x84], DIGIT, [0x81, 0xfe], DIGIT]],
};

function sequencesOf(shape: readonly Range[]): string[] {
  const bytesIn = ([first, last]: Range): string[] =>
    Array.from({ length: last - first + 1 }, (_, step) => String.fromCharCode(first + step));
  return shape.map(bytesIn).reduce((starts, bytes) => starts.flatMap((start) => bytes.map((byte) => start + byte)));
}

/** GB18030 numbers the characters beyond U+FFFF in order, with four digits of mixed radix. */
function astralInGb18030(character: string): string {
  const index = character.codePointAt(0)! - 0x10000;
  const digit = (unit: number, radix: number): number => Math.floor(index / unit) % radix;
  return String.fromCharCode(0x90 + digit(12600, 126), 0x30 + digit(1260, 10), 0x81 + digit(10, 126), 0x30 + digit(1, 10));
}

function createCodePage(name: string, decoder: TextDecoder): CodePage {
  // Without `stream`, some versions of Node decode Windows-1252 as Latin-1.
  const decodeAll = (bytes: Uint8Array): string => decoder.decode(bytes, { stream: true }) + decoder.decode();
  const longShapes = LONG_SEQUENCES[decoder.encoding];
  // The web reads some ISO charsets as Windows ones, but for gettext these bytes are controls.
  const decodeSequence = (bytes: string): string =>
    name.startsWith('iso-8859-') && bytes < '\xA0' ? bytes : decodeAll(Buffer.from(bytes, 'latin1'));
  const singles = new Map(sequencesOf([HIGH]).map((byte) => [byte, decodeSequence(byte)]));

  const table = new Map([...singles].map(([byte, character]) => [character, byte]));
  for (const shape of longShapes ?? []) {
    const sequences = sequencesOf(shape);
    decodeSequence(sequences.join('\n'))
      .split('\n')
      .forEach((character, index) => {
        if (!table.has(character)) table.set(character, sequences[index]!);
      });
  }
  table.delete('\uFFFD');
  return {
    decode: longShapes
      ? decodeAll
      : (bytes) =>
          Buffer.from(bytes)
            .toString('latin1')
            .replace(/[\x80-\xFF]/g, (byte) => singles.get(byte)!),
    bytesOf: (character) =>
      table.get(character) ?? (decoder.encoding === 'gb18030' && character.length > 1 ? astralInGb18030(character) : undefined),
  };
}

const codePages = new Map<string, CodePage>();

/** `undefined` for a charset that Node does not decode, or that is not a superset of ASCII. */
export function codePageOf(name: string): CodePage | undefined {
  if (codePages.has(name)) return codePages.get(name);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(name);
  } catch {
    return undefined;
  }
  if (/^(?:utf|iso-2022)/.test(decoder.encoding)) return undefined;
  return codePages.set(name, createCodePage(name, decoder)).get(name);
}
