import { UserError } from '../common/errors.js';
import { aborted, withStop } from '../common/signals.js';
import type { PlaylistStep } from '../prompts/sound.js';
import type { Refusal } from '../switches/leg.js';
import type { Aftermath } from './aftermath.js';
import type { CallContext } from './context.js';
import type { Line, TransferType } from './line.js';
import type { InputRules, Party } from './party.js';
import { preparePlaylist } from './playlists.js';
import type { QueuePlace } from './queue-place.js';
import { Recordings } from './recordings.js';
import { TRANSFER_RULE, transferRefusal } from './transfer-rule.js';

const DEFAULT_RING_MS = 30_000;
// Less than any prompt, and more than it takes to find that one is missing.
const SHORTEST_WAIT_MS = 50;

/** The call methods of Brekeke's IVR class. With nobody to talk to, each returns at once. */
export class Ivr {
  readonly recordings: Recordings;
  /** How often a method has taken keys, or real time on the line. */
  waits = 0;
  private running: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: CallContext,
    private readonly line: Line,
    private readonly aftermath: Aftermath,
    private readonly stopped: AbortSignal,
    private readonly place?: QueuePlace,
  ) {
    this.recordings = new Recordings(context, (maxMs, terminators) =>
      this.withParty(undefined, async (party) => {
        // Asterisk answers by itself here, so all switches do.
        if (party === line.caller) await line.answer();
        return party.record(maxMs, terminators, stopped);
      }),
    );
  }

  /** Settles when the method that is running has let go of the legs, and stored its recording. */
  get idle(): Promise<unknown> {
    return Promise.all([this.running, this.recordings.stored]);
  }

  /** Whether the caller is still in the IVR, answered or not, on hold or not. */
  get hasCaller(): boolean {
    return this.line.caller.present;
  }

  connected(): boolean {
    return this.line.party?.leg.answered ?? false;
  }

  answer(): Promise<void> {
    return this.withParty(undefined, async (party) => {
      if (party === this.line.caller) await this.line.answer();
    });
  }

  async response18x(status: number, sdp: boolean): Promise<void> {
    if (status !== 180 && status !== 183) {
      throw new UserError(`the response code must be 180 or 183, not ${status}`);
    }
    await this.withParty(undefined, async ({ leg }) => {
      if (leg.answered) return;
      await leg.progress(status, sdp);
      this.context.emit({ type: 'progress', status, sdp: sdp || status === 183 });
    });
  }

  /** Resolves to the key that stopped it, if any. */
  play(playlist: string, ignoreKeys: boolean): Promise<string> {
    return this.withParty('', async (party) => {
      const steps = await this.prepare(playlist);
      if (ignoreKeys) {
        await party.playWhole(steps, this.stopped);
        return '';
      }
      await party.playUntilKey(steps, 'prompt', this.stopped);
      const { secretsTaken } = party.keys;
      const key = party.present ? party.keys.take() : undefined;
      if (!key) return '';
      this.waits++;
      this.context.emit({ type: 'keys', keys: this.shown(key, party, secretsTaken) });
      return key;
    });
  }

  playAndInput(playlist: string, rules: InputRules): Promise<string> {
    return this.withParty('', async (party) => {
      if (rules.secret) party.leg.hideKeys?.();
      const steps = await this.prepare(playlist);
      await party.playUntilKey(steps, 'question', this.stopped);
      const { secretsTaken } = party.keys;
      const keys = await party.input(rules, this.stopped);
      // Half an account number must not pass for a whole one.
      if (!party.present) return '';
      if (keys) this.waits++;
      const shown = rules.secret
        ? this.context.secrets.add(keys, rules.terminators)
        : this.shown(keys, party, secretsTaken);
      this.context.emit({ type: 'keys', keys: shown });
      return keys;
    });
  }

  clearDTMFBuffer(): string {
    const { party } = this.line;
    if (!party) return '';
    const { secretsTaken } = party.keys;
    const keys = party.keys.takeAll();
    if (party.keys.secretsTaken > secretsTaken) this.context.secrets.add(keys);
    return keys;
  }

  transfer(number: string, timeoutMs: number, type: TransferType): Promise<boolean> {
    return this.withParty(false, async () => {
      const { definitions, tenant, emit } = this.context;
      const refusal =
        number && transferRefusal(number, definitions.property(tenant, TRANSFER_RULE));
      const ringMs = timeoutMs > 0 ? timeoutMs : DEFAULT_RING_MS;
      if (number && !refusal) return this.transferTo(number, ringMs, type);

      if (refusal) emit({ type: 'error', message: refusal });
      await this.line.cancelTransfer();
      emit({ type: 'transfer', number, connected: false });
      return false;
    });
  }

  /** The one method that works when the target has hung up. */
  cancelTransfer(): Promise<void> {
    if (!this.line.caller.present || this.stopped.aborted) return this.withNobody(undefined);
    return this.track(this.line.cancelTransfer());
  }

  /** `refusal` is the response to a call that has not been answered. */
  dropcall(refusal?: Refusal): Promise<void> {
    return this.withParty(undefined, () => this.line.drop(refusal));
  }

  /** Runs a call method on whomever the IVR talks to. With nobody, it gives `otherwise` at once. */
  withParty<T>(otherwise: T, method: (party: Party) => Promise<T>): Promise<T> {
    const { party } = this.line;
    return party && !this.stopped.aborted ? this.track(method(party)) : this.withNobody(otherwise);
  }

  /** What an event may show of keys just taken. They are secret if they ran on from a secret. */
  private shown(keys: string, party: Party, secretsTakenBefore: number): string {
    return party.keys.secretsTaken > secretsTakenBefore ? this.context.secrets.add(keys) : keys;
  }

  /** A sound that is slow to make must not keep the legs from whoever stopped us. */
  private prepare(playlist: string): Promise<PlaylistStep[]> {
    return withStop([this.stopped], (signal) =>
      Promise.race([preparePlaylist(this.context, playlist), aborted(signal).then(() => [])]),
    );
  }

  private transferTo(number: string, ringMs: number, type: TransferType): Promise<boolean> {
    const { line, place, stopped } = this;
    if (!place) return line.transfer(number, ringMs, type, stopped);
    // A waiting flow has only the caller to talk to, since an agent may answer at any time.
    const blind = type === 'attended' ? 'blind' : type;
    return place.whileTransferring(() => line.transfer(number, ringMs, blind, stopped));
  }

  private withNobody<T>(result: T): Promise<T> {
    this.aftermath.countMethod();
    return Promise.resolve(result);
  }

  private track<T>(running: Promise<T>): Promise<T> {
    const { clock } = this.context;
    const start = clock.now();
    const timed = running.finally(() => {
      if (clock.now() - start >= SHORTEST_WAIT_MS) this.waits++;
    });
    this.running = timed.catch(() => undefined);
    return timed;
  }
}
