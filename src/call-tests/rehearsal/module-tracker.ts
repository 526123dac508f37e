import type { CallEvent } from '../../call/events.js';
import type { Limits } from '../../common/limits.js';
import { readFlow, type Flow } from '../../flows/catalogue.js';
import type { StoredDefinition } from '../../store/definitions.js';
import type { Happening } from './happenings.js';

/** Passes a call's events on, and adds when each module begins, which no event tells. */
export class ModuleTracker {
  /** The flows that the call ran. */
  readonly flows = new Set<Flow>();
  private readonly running: string[] = [];
  /** A failed module's `error` event comes before its `onError` begins. */
  private afterError?: { flow: string; name: string };

  constructor(
    private readonly limits: Limits,
    private readonly note: (happening: Happening) => void,
  ) {}

  flowBegins(row: StoredDefinition): void {
    let flow: Flow;
    try {
      flow = readFlow(row, this.limits);
    } catch {
      // The call reports a flow that is broken.
      return;
    }
    this.flows.add(flow);
    if (flow.start) this.enter(flow.name, flow.start);
  }

  observe(event: CallEvent): void {
    if (event.type !== 'module') {
      this.note(event);
      if (this.afterError) this.enter(this.afterError.flow, this.afterError.name);
      this.afterError = undefined;
      return;
    }
    const { flow, name, next, failed } = event;
    // Nothing announces a module that a script runs with execSub.
    if (!this.running.includes(keyOf(flow, name))) this.enter(flow, name);
    this.running.splice(this.running.lastIndexOf(keyOf(flow, name)), 1);
    this.note(event);
    if (next && failed) this.afterError = { flow, name: next };
    else if (next) this.enter(flow, next);
  }

  private enter(flow: string, name: string): void {
    this.running.push(keyOf(flow, name));
    this.note({ type: 'enter', flow, name });
  }
}

function keyOf(flow: string, name: string): string {
  return JSON.stringify([flow, name]);
}
