import { z } from 'zod';
import { LONGEST_RING_MS, LONGEST_RETRY_MS, type OutboundRules } from '../../jobs/outbound/plan.js';
import { isDialable } from '../../switches/dial-string.js';
import { listenAddress, wholeNumber, type Reader } from './reader.js';

export interface OutboundSettings {
  eslUrl?: URL;
  /** Where FreeSWITCH reaches this controller, when that is not where it listens. */
  eslCallback?: { host: string; port: number };
  outbound: OutboundRules;
}

function isEslUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, username, password, pathname, search, hash } = new URL(text);
  if (protocol !== 'esl:' || !hostname || username || !/^\/?$/.test(pathname + search + hash)) {
    return false;
  }
  try {
    return /^[^\r\n\0]+$/.test(decodeURIComponent(password));
  } catch {
    return false;
  }
}

// No message repeats the value, which holds a password.
const eslUrl = z
  .string()
  .refine(isEslUrl, 'must look like esl://:password@host:8021; percent-encode the password')
  .transform((text) => new URL(text));

const callback = z
  .string()
  .regex(/^[\w.:[\]-]+$/, 'must look like 192.0.2.10:8084')
  .pipe(listenAddress('192.0.2.10:8084'));

const rate = z
  .string()
  .transform(Number)
  .refine((value) => value >= 0.001 && value <= 1000, 'must be a number from 0.001 to 1000');

const callerId = z.string().refine(isDialable, 'may have only letters, digits and + * # . _ -');

function upTo(most: number): z.ZodType<number> {
  return wholeNumber.refine((value) => value <= most, `must be at most ${most}`);
}

export function readOutboundSettings(reader: Reader): OutboundSettings {
  const read = reader.read.bind(reader);
  return {
    eslUrl: read('IVRD_ESL_URL', eslUrl.optional()),
    eslCallback: read('IVRD_ESL_CALLBACK', callback.optional()),
    outbound: {
      callsPerSecond: read('IVRD_OUTBOUND_RATE', rate, '5'),
      callsAtOnce: read('IVRD_OUTBOUND_CALLS', wholeNumber, '20'),
      maxAttempts: read('IVRD_OUTBOUND_ATTEMPTS', wholeNumber, '1'),
      ringMs: read('IVRD_OUTBOUND_RING_MS', upTo(LONGEST_RING_MS), '30000'),
      retryMs: read('IVRD_OUTBOUND_RETRY_MS', upTo(LONGEST_RETRY_MS), '60000'),
      callerId: read('IVRD_OUTBOUND_CALLER_ID', callerId, 'anonymous'),
    },
  };
}
