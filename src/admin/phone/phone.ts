import { randomUUID } from 'node:crypto';
import { DEFAULT_CALLER } from '../../call-tests/format/call-test.js';
import type { Setting } from '../../call-tests/rehearsal/setting.js';
import type { Theatre } from '../../call-tests/rehearsal/theatre.js';
import { realClock, type Cancel } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import { HttpError, notFound } from '../http/errors.js';
import { PhoneCall, type CallTimes } from './phone-call.js';
import type { Dial } from './protocol.js';

export interface PhoneLimits extends CallTimes {
  liveCalls: number;
  liveCallsOfOneAccount: number;
  /** Calls that are over are kept a while, to be saved as tests. */
  keptCalls: number;
  keptMs: number;
}

const LIMITS: PhoneLimits = {
  liveCalls: 30,
  liveCallsOfOneAccount: 3,
  keptCalls: 30,
  keptMs: 30 * 60_000,
  longestCallMs: 15 * 60_000,
  pollMs: 20_000,
  absenceMs: 30_000,
};

/** Who made a call. Nobody else can learn that it exists. */
export interface Owner {
  account: string;
  tenant: string;
}

type OpenTheatre = Theatre & { close(): Promise<void> };

interface Entry extends Owner {
  call: PhoneCall;
  isDiscarded?: boolean;
  cancelExpiry?: Cancel;
}

function settingOf({ call, flow, draft, from, language }: Dial, tenant: string): Setting {
  const drafts = draft && { [draft.name]: JSON.stringify(draft.definition) };
  return { call, flow, from: from ?? DEFAULT_CALLER, tenant, language, drafts };
}

/** The calls that browsers are making. */
export class Phone {
  readonly limits: PhoneLimits = { ...LIMITS };
  private readonly entries = new Map<string, Entry>();
  private theatre?: Promise<OpenTheatre>;
  private isClosed = false;

  /** `openTheatre` is called at the first call, and again only if it failed. */
  constructor(
    private readonly log: Log,
    private readonly openTheatre: () => Promise<OpenTheatre>,
  ) {}

  /** Resolves to the call's id. */
  async dial(owner: Owner, dial: Dial): Promise<string> {
    this.checkRoom(owner);
    const theatre = await this.open();
    this.checkRoom(owner);

    const id = randomUUID();
    const startedAt = dial.now ? Date.parse(dial.now) : Date.now();
    const call = new PhoneCall(theatre, settingOf(dial, owner.tenant), startedAt, this.limits);
    const entry = { ...owner, call };
    this.entries.set(id, entry);
    void call.ended
      .catch((error) => this.log.error(`a call from the browser failed: ${messageOf(error)}`))
      .then(() => this.keep(id, entry));
    return id;
  }

  find(owner: Owner, id: string): PhoneCall {
    return this.entryOf(owner, id).call;
  }

  /** Hangs up, and forgets the call. It counts as live until its script has ended. */
  discard(owner: Owner, id: string): void {
    const entry = this.entryOf(owner, id);
    entry.isDiscarded = true;
    if (entry.call.feed.isOver) this.forget(id);
    else entry.call.hangUp();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.entries.values()].map(({ call }) => call.close()));
    for (const id of this.entries.keys()) this.forget(id);
    await (await this.theatre?.catch(() => undefined))?.close();
  }

  private open(): Promise<OpenTheatre> {
    this.theatre ??= this.openTheatre().catch((error: unknown) => {
      this.theatre = undefined;
      throw error;
    });
    return this.theatre;
  }

  private entryOf({ account, tenant }: Owner, id: string): Entry {
    const entry = this.entries.get(id);
    if (entry?.account === account && entry.tenant === tenant && !entry.isDiscarded) return entry;
    throw notFound('such call any more');
  }

  private checkRoom({ account }: Owner): void {
    if (this.isClosed) throw new HttpError(503, 'ivrd is stopping.');
    const { liveCalls, liveCallsOfOneAccount } = this.limits;
    const live = [...this.entries.values()].filter(({ call }) => !call.feed.isOver);
    if (live.filter((entry) => entry.account === account).length >= liveCallsOfOneAccount) {
      throw new HttpError(429, `You have ${liveCallsOfOneAccount} calls going. Hang up on one.`);
    }
    if (live.length >= liveCalls) {
      throw new HttpError(429, `Browsers have ${liveCalls} calls going. Try again in a moment.`);
    }
  }

  private keep(id: string, entry: Entry): void {
    // Put last, so that those that are over stand in the order of their ends.
    this.entries.delete(id);
    if (entry.isDiscarded || this.isClosed) return;
    this.entries.set(id, entry);
    entry.cancelExpiry = realClock.deadline(this.limits.keptMs, () => this.forget(id));
    const over = [...this.entries].filter(([, { call }]) => call.feed.isOver);
    for (const [oldId] of over.slice(0, -this.limits.keptCalls)) this.forget(oldId);
  }

  private forget(id: string): void {
    const entry = this.entries.get(id);
    entry?.cancelExpiry?.();
    void entry?.call.close();
    this.entries.delete(id);
  }
}
