import { writeAll } from '@drivers/git';

const WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

const isShown = (): boolean => process.stderr.isTTY && process.env.TERM !== 'dumb';

export function showProgress(done: number, total: number): void {
  const filled = Math.floor((done / total) * WIDTH);
  if (isShown()) writeAll(2, `${CLEAR_LINE}[${'#'.repeat(filled).padEnd(WIDTH, '-')}] ${done} of ${total} merges`);
}

export function clearProgress(): void {
  if (isShown()) writeAll(2, CLEAR_LINE);
}
