import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';

interface Answer {
  result?: unknown;
  error?: string;
}

/** A child process that does one task at a time, through `answer.js`. */
export class MeasuredProcess {
  private readonly exited: Promise<unknown[]>;

  constructor(
    private readonly child: ChildProcess,
    /** Without it, a task may take any time. */
    private readonly answerWithinMs?: number,
  ) {
    this.exited = once(child, 'exit');
  }

  async ask<Result>(task: string, ...args: unknown[]): Promise<Result> {
    this.child.send({ task, args });
    const signal = this.answerWithinMs ? AbortSignal.timeout(this.answerWithinMs) : undefined;
    const [answer] = await Promise.race([once(this.child, 'message', { signal }), this.exited]);
    if (typeof answer !== 'object' || !answer) throw new Error(`it exited during "${task}"`);
    const { result, error } = answer as Answer;
    if (error) throw new Error(`"${task}" failed: ${error}`);
    return result as Result;
  }

  async stop(): Promise<void> {
    if (this.child.connected) this.child.disconnect();
    await this.exited;
  }
}
