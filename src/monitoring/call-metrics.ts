import { Counter, Gauge, Histogram, type Registry } from 'prom-client';
import { OUTCOMES, QUEUE_RESULTS, type CallEvent } from '../call/events.js';
import { LIMITS } from '../common/limits.js';
import type { CallStart, Journal, Trace } from '../store/journal.js';

const SECONDS = [1, 5, 15, 30, 60, 120, 300, 600, 1800, 3600];
const SWITCHES = ['asterisk', 'freeswitch'];
const LIMIT_SETTINGS = Object.values(LIMITS).map(({ setting }) => setting);

/** A script can put anything in a message, so only names from a fixed list become labels. */
function limitNamedIn(message: string): string {
  return LIMIT_SETTINGS.find((setting) => message.includes(`(${setting})`)) ?? 'none';
}

/** Counts what calls write to their traces, so that calls need know nothing of metrics. */
export class CallMetrics {
  private readonly ended: Counter<'switch' | 'outcome'>;
  private readonly durations: Histogram;
  private readonly errors: Counter<'limit'>;
  private readonly queued: Gauge;
  private readonly queueWaits: Histogram<'result'>;

  constructor(registry: Registry) {
    const registers = [registry];
    this.ended = new Counter({
      name: 'ivrd_calls_total',
      help: 'Calls that have left the IVR.',
      labelNames: ['switch', 'outcome'],
      registers,
    });
    this.durations = new Histogram({
      name: 'ivrd_call_duration_seconds',
      help: "A call's time in the IVR.",
      buckets: SECONDS,
      registers,
    });
    this.errors = new Counter({
      name: 'ivrd_call_errors_total',
      help: 'Error events of calls, by the limit that was passed, if any.',
      labelNames: ['limit'],
      registers,
    });
    this.queued = new Gauge({
      name: 'ivrd_queue_callers',
      help: "This controller's callers who wait in a queue.",
      registers,
    });
    this.queueWaits = new Histogram({
      name: 'ivrd_queue_wait_seconds',
      help: 'Waits in a queue, by how they ended.',
      labelNames: ['result'],
      buckets: SECONDS,
      registers,
    });
    this.startAtZero();
  }

  /** The same journal, with its calls counted. */
  watch(journal: Journal): Journal {
    return {
      startCall: (call) => this.watchTrace(call, journal.startCall(call)),
      addPrompt: (prompt) => journal.addPrompt(prompt),
      addVoicemail: (voicemail) => journal.addVoicemail(voicemail),
    };
  }

  /** Prometheus sees no increase in a series that begins at 1. */
  private startAtZero(): void {
    for (const name of SWITCHES) {
      for (const outcome of OUTCOMES) this.ended.inc({ switch: name, outcome }, 0);
    }
    for (const limit of ['none', ...LIMIT_SETTINGS]) this.errors.inc({ limit }, 0);
    for (const result of QUEUE_RESULTS) this.queueWaits.zero({ result });
  }

  private watchTrace(call: CallStart, trace: Trace): Trace {
    let isQueued = false;
    const setQueued = (now: boolean): void => {
      if (now !== isQueued) this.queued.inc(now ? 1 : -1);
      isQueued = now;
    };
    return {
      answered: (at) => trace.answered(at),
      event: (at, event: CallEvent) => {
        trace.event(at, event);
        if (event.type === 'error') this.errors.inc({ limit: limitNamedIn(event.message) });
        if (event.type === 'enqueue') setQueued(true);
        if (event.type === 'dequeue') {
          setQueued(false);
          this.queueWaits.observe({ result: event.result }, event.waitedMs / 1000);
        }
      },
      end: (at, outcome) => {
        trace.end(at, outcome);
        // A trace that is over its limit has no `dequeue`.
        setQueued(false);
        this.ended.inc({ switch: call.switch, outcome });
        this.durations.observe((at.getTime() - call.startedAt.getTime()) / 1000);
      },
    };
  }
}
