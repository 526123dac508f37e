import { oneLine } from '../common/text.js';

const CLEAR_LINE = '\r\u001b[K';

let status: { text: string; since: number } | undefined;
let ticker: NodeJS.Timeout | undefined;

function draw(): void {
  if (!status) return;
  const seconds = Math.floor((performance.now() - status.since) / 1000);
  const line = `${oneLine(status.text)}...${seconds > 0 ? ` ${seconds} s` : ''}`;
  // A line that wrapped could not be cleared.
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

/**
 * Says on standard error what is going on, if that is a terminal. It is written at once, because
 * work that blocks the event loop would keep a timer from doing so.
 */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  status = { text, since: performance.now() };
  ticker ??= setInterval(draw, 1000).unref();
  draw();
}

export function endProgress(): void {
  if (status) process.stderr.write(CLEAR_LINE);
  clearInterval(ticker);
  status = undefined;
  ticker = undefined;
}

export async function withProgress<T>(text: string, work: () => Promise<T>): Promise<T> {
  showProgress(text);
  try {
    return await work();
  } finally {
    endProgress();
  }
}

/** Prints a line of standard output above the progress line. */
export function print(line: string): void {
  if (status) process.stderr.write(CLEAR_LINE);
  console.log(line);
  draw();
}
