import { fault, ok, unchecked, warning, type Finding, type Findings } from '../../examination.js';
import type { EventSocket } from '../event-socket.js';
import { examineAddresses, type SocketSettings } from './addresses.js';
import { ask } from './ask.js';

export interface DialplanSettings extends SocketSettings {
  dialTemplate: string;
}

const CONTEXTS = ['ivrd', 'ivrd-leave', 'ivrd-fallback'];
const HOW_TO_INSTALL =
  'Copy ivrd\'s dialplan/freeswitch.xml to conf/dialplan/ivrd.xml, and run "reloadxml".';

export async function* examineDialplan(
  socket: EventSocket,
  switchHost: string,
  settings: DialplanSettings,
): Findings {
  const missing: string[] = [];
  for (const name of CONTEXTS) if (!(await contextXml(socket, name))) missing.push(name);
  if (missing.length > 0) {
    yield fault(`the dialplan has no context ${missing.join(', ')}`, HOW_TO_INSTALL);
  } else {
    yield ok("the dialplan has ivrd's contexts");
  }

  const xml = await contextXml(socket, 'ivrd');
  if (xml) yield* examineSocket(socket, xml, switchHost, settings);
  yield await examineWayOut(socket, settings.dialTemplate);
}

async function contextXml(socket: EventSocket, name: string): Promise<string | undefined> {
  const reply = await ask(socket, `xml_locate dialplan context name ${name}`);
  return reply.includes('<context') ? reply : undefined;
}

async function globalVariable(socket: EventSocket, name: string): Promise<string> {
  const reply = await ask(socket, `global_getvar ${name}`);
  return reply.startsWith('-ERR') ? '' : reply;
}

async function* examineSocket(
  socket: EventSocket,
  xml: string,
  switchHost: string,
  settings: SocketSettings,
): Findings {
  const action = /<action [^>]*application="socket"[^>]*>/.exec(xml)?.[0] ?? '';
  const [written = '', ...modes] = (/ data="([^"]*)"/.exec(action)?.[1] ?? '').split(' ');
  if (!modes.includes('async') || !modes.includes('full')) {
    yield fault('the context ivrd does not run socket with "async full"', HOW_TO_INSTALL);
    return;
  }
  const otherwise = /"ivrd_socket=([^"]*)"/.exec(xml)?.[1] ?? '';
  const named = written.includes('$')
    ? (await globalVariable(socket, 'ivrd_socket')) || otherwise
    : written;
  yield* examineAddresses(named, switchHost, settings);
}

async function examineWayOut(socket: EventSocket, dialTemplate: string): Promise<Finding> {
  const context = /loopback\/[^/]+\/([\w.-]+)/.exec(dialTemplate)?.[1];
  if (!context) {
    return unchecked(`whether ${dialTemplate} reaches a phone`, 'Only a real transfer shows that.');
  }
  const xml = await contextXml(socket, context);
  if (!xml) {
    const advice = context === 'ivrd-out' ? HOW_TO_INSTALL : 'Add it, or change IVRD_ESL_DIAL.';
    return fault(`the dialplan has no context ${context}, where transfers are dialled`, advice);
  }
  const isAsShipped = xml.includes('ivrd_out_context') && xml.split('<extension').length === 2;
  if (!isAsShipped) return ok(`transfers are dialled in the context ${context}`);

  const next = await globalVariable(socket, 'ivrd_out_context');
  const advice =
    'In vars.xml, set ivrd_out_context to the context that reaches your phones, and run "reloadxml".';
  if (!next) return warning('ivrd_out_context is not set, so every transfer fails', advice);
  if (!(await contextXml(socket, next))) {
    return fault(`ivrd_out_context is "${next}", but the dialplan has no such context`, advice);
  }
  return ok(`transfers are dialled in the context ${next}`);
}
