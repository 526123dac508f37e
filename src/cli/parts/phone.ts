import { Phone } from '../../admin/phone/phone.js';
import { createTheatre } from '../rehearse.js';
import { startMachinery } from '../wiring.js';
import type { Site } from './site.js';

/** The phone in the browser. With machinery of its own, a draft cannot use up real calls' pools. */
export function createPhone({ settings, store, log }: Site): Phone {
  return new Phone(log, async () => {
    const machinery = await startMachinery(settings, log);
    return { ...createTheatre(settings, store, machinery), close: () => machinery.close() };
  });
}
