import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { startNode } from './mocha.js';

const TOTALS = /^(\d+) passed, (\d+) failed, (\d+) skipped$/;
const CLOSING_MS = 120_000;

export interface FileReport {
  lines: string[];
  /** Passed, failed and skipped. Missing when the process ended before the file did. */
  counts?: number[];
}

/** A test process, which is handed one file after another. */
export class Lane {
  private readonly child;
  private readonly closed;
  private readonly output;

  constructor(prefix: string[]) {
    const program = ['test/lab/setup/lane-process.ts'];
    this.child = startNode(prefix, program, ['pipe', 'pipe', 'inherit']);
    this.closed = once(this.child, 'close');
    // A process that has died shows in its output.
    this.child.stdin.on('error', () => {});
    this.output = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  async run(file: string): Promise<FileReport> {
    this.child.stdin.write(`${file}\n`);
    const lines: string[] = [];
    for (;;) {
      const { done, value: line } = await this.output.next();
      if (done) return { lines };
      const counts = TOTALS.exec(line)?.slice(1).map(Number);
      if (counts) return { lines, counts };
      lines.push(line);
    }
  }

  /** Resolves to whether the process ended well. */
  async close() {
    this.child.stdin.end();
    // A socket that a failed test left open would keep it alive, and the report unprinted.
    const overdue = setTimeout(() => this.child.kill('SIGKILL'), CLOSING_MS);
    const [code] = await this.closed;
    clearTimeout(overdue);
    return code === 0;
  }
}
