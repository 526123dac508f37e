import type { Controller } from '../../call/controller.js';
import type { Problem } from '../../flows/problem.js';
import { checkRows } from '../../jobs/outbound/check.js';
import { OutboundCalls } from '../../jobs/outbound/outbound-calls.js';
import { OutboundTable } from '../../jobs/outbound/table.js';
import type { Store } from '../../store/store.js';
import { addressOf } from '../../switches/dialler.js';
import type { Settings } from '../settings.js';
import type { Site } from './site.js';
import type { Switches } from './switches.js';

export async function startOutbound(
  { settings, store, clock, log }: Site,
  controller: Controller,
  { diallers }: Switches,
): Promise<OutboundCalls> {
  const table = new OutboundTable(await store.connect());
  const limits = { rules: settings.outbound, callLimit: settings.limits.calls };
  return new OutboundCalls({ table, store, controller, diallers, clock, log, ...limits });
}

export function checkOutboundCalls(store: Store, settings: Settings): Promise<Problem[]> {
  const { ariUrls, eslUrl, outbound } = settings;
  const switches = ariUrls.flatMap((url) => ['asterisk', addressOf(url)]);
  if (eslUrl) switches.push('freeswitch', addressOf(eslUrl));
  return checkRows(store, outbound, switches);
}
