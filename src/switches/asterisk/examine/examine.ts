import { randomUUID } from 'node:crypto';
import { messageOf } from '../../../common/errors.js';
import { EventWaiters } from '../../event-waiters.js';
import { fault, ok, PASSWORD_ADVICE, unchecked } from '../../examination.js';
import type { Finding, Findings, Samples } from '../../examination.js';
import { Ari, type EventStream } from '../ari.js';
import type { AriEvent } from '../events.js';
import { statusOf } from '../http.js';
import { examineDialplan, type DialplanSettings } from './dialplan.js';
import { examineMedia } from './media.js';
import { examineModules, loadedModules, TEST_CHANNEL_MODULES } from './modules.js';
import { TestChannel } from './test-channel.js';

export interface AsteriskExamination extends DialplanSettings {
  url: URL;
  samples: Samples;
}

/** Connects under a name of its own, so that a running controller keeps its calls. */
export async function* examineAsterisk(examination: AsteriskExamination): Findings {
  const ari = new Ari(examination.url);
  const application = `ivrd-doctor-${randomUUID()}`;
  const events = new EventWaiters<AriEvent>();
  let stream: EventStream | undefined;
  try {
    try {
      stream = await ari.connect(application, (event) => events.dispatch(event));
    } catch (error) {
      yield connectionFault(error);
      return;
    }
    yield ok('ARI accepts the user and password');
    const canWrite = await mayWrite(ari);
    if (!canWrite) {
      yield fault(
        'the ARI user is read-only',
        'Set read_only = no for the user in ari.conf, then run "module reload res_ari".',
      );
    }
    const modules = await loadedModules(ari);
    if (!modules) {
      yield unchecked('the modules, dialplan and media folder', 'Load res_ari_asterisk.');
      return;
    }
    yield* examineModules(modules, examination.samples.mediaUrl !== undefined);
    if (!canWrite || !TEST_CHANNEL_MODULES.every((name) => modules.has(name))) {
      yield unchecked('the dialplan and the media folder', 'Mend the faults above.');
      return;
    }

    const channel = new TestChannel(ari, application, events);
    try {
      await channel.create();
      yield* examineDialplan(channel, modules, examination);
      yield* examineMedia(channel, modules, examination.samples);
    } finally {
      await channel.hangUp();
    }
  } finally {
    stream?.close('done');
    ari.close();
  }
}

function connectionFault(error: unknown): Finding {
  const cause = messageOf(error);
  if (statusOf(error) === 401) {
    return fault(
      'ARI refuses the user or password',
      `Make IVRD_ARI_URL agree with a user in ari.conf. ${PASSWORD_ADVICE}`,
    );
  }
  if (statusOf(error) === 503) return fault('it is still starting', 'Try again in a moment.');
  if (/\b(40[034]|500)\b/.test(cause)) {
    return fault(
      `a web server answers there, but ARI does not (${cause})`,
      'Check the port in IVRD_ARI_URL. Set enabled = yes in ari.conf, and load res_ari, ' +
        'res_ari_events and res_http_websocket.',
    );
  }
  return fault(
    `it is unreachable (${cause})`,
    'Start Asterisk, and set enabled = yes in http.conf. Its bindaddr and bindport must agree ' +
      'with IVRD_ARI_URL; "http show status" shows them.',
  );
}

/** Asterisk looks at the user's rights before it looks for the playback, which does not exist. */
async function mayWrite(ari: Ari): Promise<boolean> {
  const refusal = await ari
    .request('playbacks', 'stop', { playbackId: randomUUID() })
    .catch((error: unknown) => error);
  return statusOf(refusal) !== 403;
}
