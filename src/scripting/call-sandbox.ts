import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CompiledScript } from './compiler/compile.js';
import { GuestLink } from './guest-link.js';
import { GuestRequests } from './guest-requests.js';
import type { EngineParts, Wait } from './guest-requests.js';
import { encodeError, isLastingObject } from './host-values.js';
import type { Wire } from './host-values.js';
import { Meter } from './meter.js';
import type { HostValue, Sandbox, SandboxOptions } from './sandbox.js';
import { ScriptError } from './script-errors.js';
import type { Templates } from './templates.js';
import type { TurnQueue } from './turn-queue.js';

export interface SandboxOwner extends EngineParts {
  turns: TurnQueue;
  templates(): Promise<Templates>;
  closed(sandbox: Sandbox): void;
}

/** One `callNote` or `runBody`. */
interface Task {
  id: number;
  place: string;
  script: CompiledScript;
  position: number;
  /** Ends its present wait. */
  wake?: () => void;
}

type Message = [kind: string, ...rest: Wire[]];
type Start = [kind: 'note' | 'body', subject: Wire, name: string | null, args: Wire[]];

/** Runs one call's scripts turn by turn, and the host methods that they wait on. */
export class CallSandbox implements Sandbox {
  private readonly meter: Meter;
  private readonly requests: GuestRequests;
  private readonly tasks = new Set<Task>();
  private link: GuestLink | undefined;
  private tasksBegun = 0;

  constructor(
    private readonly owner: SandboxOwner,
    private readonly options: SandboxOptions,
  ) {
    this.meter = new Meter(owner.limits);
    this.requests = new GuestRequests(owner, options, this.meter);
  }

  async callNote(note: string, functionName: string, args: HostValue[]): Promise<HostValue> {
    return this.run(this.requests.addNote(note), [
      'note',
      note,
      functionName,
      this.encodeAll(args),
    ]);
  }

  async runBody(
    place: string,
    source: string,
    variables: Record<string, HostValue>,
  ): Promise<HostValue> {
    const script = this.owner.cache.body(place, source);
    const id = this.requests.scripts.add({ place, script, parameters: Object.keys(variables) });
    return this.run(id, ['body', id, null, this.encodeAll(Object.values(variables))]);
  }

  stop(reason: string): void {
    this.meter.stopReason ??= reason;
    for (const task of this.tasks) task.wake?.();
  }

  close(): void {
    this.stop('the sandbox is closed');
    this.link?.free();
    this.owner.closed(this);
  }

  private encodeAll(values: HostValue[]): Wire[] {
    return values.map((value) => this.requests.values.encode(value));
  }

  private async run(scriptId: number, first: Start): Promise<HostValue> {
    const { place, script } = this.requests.scripts.get(scriptId);
    const task: Task = { id: ++this.tasksBegun, place, script, position: 0 };
    const { turns } = this.owner;
    this.tasks.add(task);
    try {
      // This wait also keeps a script from starting inside another's turn.
      let templates = await this.owner.templates();
      let delay = turns.holdBack(script, true) ?? (turns.isCrowded && turns.next('starting'));
      while (delay) {
        await delay;
        templates = await this.owner.templates();
        delay = turns.holdBack(script, true) ?? false;
      }
      this.requests.outerScripts = this.tasks.size - 1;
      this.requests.checkNesting(0);
      this.throwIfStopped(task);
      this.link ??= this.connect(templates, scriptId, first);
      return await this.drive(this.link, task, first);
    } finally {
      this.tasks.delete(task);
    }
  }

  private connect(templates: Templates, scriptId: number, start: Start): GuestLink {
    const [, , , args] = start;
    const opening = { scriptId, hostObjects: args.filter(isLastingObject) };
    return new GuestLink(templates, opening, this.requests, this.meter, () => this.options.now());
  }

  private async drive(link: GuestLink, task: Task, first: Message): Promise<HostValue> {
    const { turns } = this.owner;
    let [kind, ...rest] = first;
    for (;;) {
      this.requests.outerScripts = this.tasks.size - 1;
      const message = [kind, task.id, task.position, ...rest];
      const reply = turns.take(() => link.takeTurn(message));
      if (this.meter.stopReason) turns.noteStopped(task.script);
      const { wait } = this.requests;
      this.requests.wait = undefined;
      task.position = reply.position || task.position;
      this.throwIfStopped(task);
      if (reply.state === 'done') return this.requests.values.decode(reply.detail);
      if (reply.state === 'failed') throw this.failure(task, String(reply.detail));

      [kind, ...rest] = await new Promise<Message>((resolve) => {
        task.wake = () => {
          resolve(['resume']);
        };
        if (wait) void this.perform(wait).then(resolve);
        else void this.queueForTurn().then(task.wake);
      });
      // The turn must follow the last question at once, or another could come between them.
      let delay = turns.holdBack(task.script, false);
      while (delay) {
        await delay;
        delay = turns.holdBack(task.script, false);
      }
      this.throwIfStopped(task);
    }
  }

  /** A method that settles before the event loop has turned is not a wait, and earns no more time. */
  private async perform(wait: Wait): Promise<Message> {
    const loop = { hasTurned: false };
    const turn = nextTurn().then(() => (loop.hasTurned = true));
    const { tasksBegun } = this;
    const { longTurns } = this.owner.turns;
    let answer: Wire;
    try {
      answer = this.requests.values.encode((await wait()) as HostValue);
    } catch (error) {
      answer = encodeError(error);
    }
    // Behind another script's long turn, a timer or a socket can come before that turn of the loop.
    const hasWaited = loop.hasTurned || longTurns !== this.owner.turns.longTurns;
    // Scripts that the method ran have accounted for their own waits.
    if (hasWaited && tasksBegun === this.tasksBegun) this.meter.noteRealWait();
    await turn;
    if (this.meter.isBusy) await this.queueForTurn();
    return ['answer', answer];
  }

  private queueForTurn(): Promise<void> {
    return this.owner.turns.next(this.meter.hasJustWaited ? 'talking' : 'busy');
  }

  private throwIfStopped(task: Task): void {
    const reason = this.meter.stopReason;
    if (reason === undefined) return;
    this.stop(reason);
    throw this.failure(task, reason);
  }

  private failure(task: Task, text: string): ScriptError {
    const where = this.requests.scripts.describe(task.position);
    if (where) return new ScriptError(`${where}: ${text}`);
    // No line has run. The engine's own message about the script already names it.
    const message = text.replace(/^Error: /, '');
    return new ScriptError(message.startsWith(task.place) ? message : `${task.place}: ${text}`);
  }
}
