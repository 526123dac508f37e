import { portOf } from '../../dialler.js';
import { fault, ok, PASSWORD_ADVICE, unchecked } from '../../examination.js';
import type { Finding, Findings, Samples } from '../../examination.js';
import { EventSocket } from '../event-socket.js';
import { ask } from './ask.js';
import { examineDialplan, type DialplanSettings } from './dialplan.js';
import { examineMedia } from './media.js';

export interface FreeSwitchExamination extends DialplanSettings {
  url: URL;
  samples: Samples;
}

const MODULES = ['dptools', 'dialplan_xml', 'loopback', 'sndfile', 'tone_stream'];
const HOW_TO_LOAD = 'Run "load NAME" in fs_cli for each, and list it in modules.conf.xml.';

export async function* examineFreeSwitch(examination: FreeSwitchExamination): Findings {
  const { url, samples } = examination;
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const password = decodeURIComponent(url.password);
  const socket = new EventSocket({ host, port: portOf(url), password });
  try {
    await socket.connected;
    if (socket.closed.aborted) {
      yield connectionFault(socket.fault ?? 'it closed the connection');
      return;
    }
    yield ok('the event socket accepts the password');
    if ((await ask(socket, 'module_exists mod_commands')) !== 'true') {
      yield fault('it lacks mod_commands', 'List it in modules.conf.xml, and restart FreeSWITCH.');
      yield unchecked('the dialplan and the media folder', 'Mend the fault above.');
      return;
    }

    const missing: string[] = [];
    for (const name of samples.mediaUrl ? [...MODULES, 'http_cache'] : MODULES) {
      if ((await ask(socket, `module_exists mod_${name}`)) !== 'true') missing.push(`mod_${name}`);
    }
    if (missing.length > 0) yield fault(`it lacks ${missing.join(', ')}`, HOW_TO_LOAD);
    else yield ok('it has the modules that ivrd needs');

    yield* examineDialplan(socket, host, examination);
    if (missing.length > 0) yield unchecked('whether it can play and record', 'Load the modules.');
    else yield* examineMedia(socket, samples);
  } finally {
    socket.close();
  }
}

function connectionFault(cause: string): Finding {
  if (cause.includes('password')) {
    return fault(
      'the event socket refuses the password',
      `Put the password from event_socket.conf.xml in IVRD_ESL_URL. ${PASSWORD_ADVICE}`,
    );
  }
  if (cause.includes('acl')) {
    return fault(cause, 'In event_socket.conf.xml, name a list that admits this machine.');
  }
  return fault(
    `it is unreachable (${cause})`,
    'Start FreeSWITCH with mod_event_socket. The listen-ip and listen-port in ' +
      'event_socket.conf.xml must agree with IVRD_ESL_URL.',
  );
}
