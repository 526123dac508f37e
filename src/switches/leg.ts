/** An 8 kHz, 16-bit mono `.wav` that the switch can open. */
export interface Audio {
  path: string;
  durationMs: number;
  /** The file that it was made from. */
  source?: string;
}

/** Gives the address from which a switch that shares no folder with ivrd fetches a sound. */
export type AudioUrl = (audio: Audio) => string;

/** `released` means that ivrd let go: it hung up, joined the leg or gave it back. */
export type LegEnd = 'hung-up' | 'switch-lost' | 'released';

/** The SIP response for a call that is ended before its answer. */
export interface Refusal {
  status: number;
  reason?: string;
}

export interface RingRequest {
  number: string;
  callerNumber: string;
  tenant: string;
  /** Only the switch's backstop, in case ivrd dies: the exact timer aborts `stop`. */
  timeoutMs: number;
}

export interface DialRequest extends RingRequest {
  /** The caller hears the target's early media, and the switch's ringing tone until there is some. */
  earlyMedia: boolean;
}

export interface JoinOptions {
  /** Sets `conversationEnded` on the caller's leg, if the join succeeds. */
  watch?: boolean;
}

/** `unknown` means that the connection to the switch was lost, or that ivrd is stopping. */
export type ConversationEnd = 'ended' | 'unknown';

/** An interruptible prompt, the prompt of an input, the input itself, or a recording. */
export type KeyWait = 'prompt' | 'question' | 'input' | 'recording';

/**
 * One party's connection to a switch. Use one method at a time. Each returns when it is done, when
 * `stop` is aborted, or when the leg is gone; a switch that stops responding makes the leg go.
 */
export interface Leg {
  readonly id: string;
  /** The id of ivrd's call, for what an adapter logs. Whoever takes the call sets it. */
  callId?: string;
  readonly answered: boolean;
  /** Aborted, with a `LegEnd` as its reason, when ivrd no longer has the leg. */
  readonly gone: AbortSignal;
  /** After a watched join: resolves when that conversation ends on the switch. */
  readonly conversationEnded?: Promise<ConversationEnd>;
  onKey(listener: (key: string) => void): void;
  /** Tells a simulated caller that it is their turn. */
  expectKeys?(wait: KeyWait): void;
  /** Keeps the leg's keys out of the switch's records, as far as the switch allows. */
  hideKeys?(): void;

  progress(status: 180 | 183, withSdp: boolean): Promise<void>;
  answer(): Promise<void>;
  /** Resolves to those that the switch could not open. */
  play<T extends Audio>(playlist: T[], stop: AbortSignal): Promise<T[]>;
  /** Plays `audio` over and over. */
  hold(audio: Audio, stop: AbortSignal): Promise<void>;
  /** Returns when the key, and a gap after it, have gone out. */
  sendKey(key: string): Promise<void>;
  /**
   * Resolves to 8 kHz, 16-bit little-endian mono samples, also after a hang-up. `maxMs` is only the
   * backstop in the switch: the exact timer aborts `stop`.
   */
  record(maxMs: number, stop: AbortSignal): Promise<Buffer>;
  /** Resolves to the target once it answers. Otherwise nothing is left ringing. */
  dial(request: DialRequest, stop: AbortSignal): Promise<Leg | undefined>;
  /** Hands both legs to the switch as one conversation. False when one of them left first. */
  join(target: Leg, options?: JoinOptions): Promise<boolean>;
  hangUp(refusal?: Refusal): Promise<void>;
  /**
   * Returns the caller to the dialplan. That offers a leg which ivrd has not used to the next
   * controller, if there is one, and sends any other to its fall-back.
   */
  giveBack(): Promise<void>;
}

/** The texts come from the caller, and may hold anything. */
export interface IncomingCall {
  leg: Leg;
  switchName: 'freeswitch' | 'asterisk' | 'simulator';
  dialled: string;
  callerNumber: string;
  tenant: string | undefined;
  /** For a call that ivrd placed: what `getParameter` gives. `dialled` is then the extension. */
  parameter?: string;
  /** The dialplan has another controller to try, should this one give the call back unused. */
  hasNext?: boolean;
}

/** Resolves when the call is over. */
export type CallHandler = (call: IncomingCall) => Promise<unknown>;

export const DECLINED: Refusal = { status: 603 };
