/** A stretch of sound: a pure tone's frequency, or `speech` for any other audio. */
export interface Heard {
  sound: number | 'speech';
  ms: number;
}

export interface SipResponse {
  status: number;
  reason: string;
  sdp: boolean;
}

/** One end of a call, as a person or an autodialer uses it. Its fields are always current. */
export interface Phone {
  /** Everything heard so far, without the silences. The last entry may still be growing. */
  readonly heard: Heard[];
  /** DTMF that the far end sent. */
  readonly keysHeard: string;
  readonly answered: boolean;
  /** True once either side has ended, refused or cancelled the call. */
  readonly ended: boolean;
  /** Resolves when the last key has been released. */
  press(keys: string, timing?: { toneMs: number; gapMs: number }): Promise<void>;
  /** Sends a tone until told otherwise. `silence` still sends RTP; `nothing` sends none. */
  speak(sound: number | 'silence' | 'nothing'): void;
  /** Sends 8 kHz audio once, and then goes on with silence, or with nothing if it sent nothing. */
  recite(samples: Int16Array): void;
  /** BYE, or CANCEL before the answer. Safe to repeat. */
  hangUp(): void;
}

export interface Caller extends Phone {
  /** Responses to the INVITE, without 100 and without retransmissions. */
  readonly responses: SipResponse[];
}

/** A phone that the switch is calling. It sends nothing but 100 until told to. */
export interface Callee extends Phone {
  readonly number: string;
  /** The user part of From. */
  readonly from: string;
  ring(): void;
  /** 183 with SDP; `speak` is then early media. */
  sendEarlyMedia(): void;
  answer(): void;
  refuse(status: number): void;
}
