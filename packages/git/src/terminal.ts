import { writeSync } from 'node:fs';

/** Writes without setting up `process.stdout` or `process.stderr`, which takes milliseconds that a driver does not have. */
export function writeAll(descriptor: 1 | 2, content: string | Uint8Array): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') return;
      if (code !== 'EAGAIN') throw error;
    }
  }
}

export function say(line = ''): void {
  writeAll(1, `${line}\n`);
}

export function warn(line: string): void {
  writeAll(2, `${line}\n`);
}

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

/** For standard output. Plain unless that is a terminal and `NO_COLOR` is not set. */
export function paint(colour: keyof typeof COLOURS, text: string): string {
  const coloured = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return coloured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

/** One word of a POSIX shell command. */
export function shellQuote(word: string): string {
  return /^[\w./@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
