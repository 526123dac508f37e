import { isIPv6 } from 'node:net';
import { z } from 'zod';
import type { Address } from '../switches/freeswitch/examine/addresses.js';

const REPLY_MS = 10_000;
const LOOPBACK_FOR: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

const readiness = z.object({
  status: z.string(),
  liveCalls: z.number(),
  problems: z.array(z.string()),
});

/** Resolves to nothing unless an ivrd answers. */
export async function askIvrd({
  host,
  port,
}: Address): Promise<z.infer<typeof readiness> | undefined> {
  const target = LOOPBACK_FOR[host] ?? host;
  try {
    const reply = await fetch(`http://${isIPv6(target) ? `[${target}]` : target}:${port}/readyz`, {
      headers: { connection: 'close' },
      redirect: 'error',
      signal: AbortSignal.timeout(REPLY_MS),
    });
    return readiness.parse(await reply.json());
  } catch {
    return undefined;
  }
}
