import { relative } from 'node:path';
import type { CallEvent } from '../call/events.js';
import { PACKAGE_ROOT } from '../common/package-root.js';
import { oneLine } from '../common/text.js';

function shortPath(file: string): string {
  const folder = [process.cwd(), PACKAGE_ROOT].find((root) => file.startsWith(`${root}/`));
  return folder ? relative(folder, file) : file;
}

function detailsOf(event: CallEvent): string {
  switch (event.type) {
    case 'progress':
      return event.sdp ? `${event.status} with SDP` : `${event.status}`;
    case 'play':
      return `${event.playlist}  ${event.files.map(shortPath).join(' ')}`;
    case 'keys':
      return event.keys || '(none)';
    case 'record':
      return `${shortPath(event.file)}, ${event.durationMs} ms`;
    case 'transfer':
      return `${event.number || '(no number)'}: ${event.connected ? 'connected' : 'not connected'}`;
    case 'enqueue':
      return event.queue;
    case 'offer':
      return `${event.agent}: ${event.result}`;
    case 'dequeue':
      return `${event.queue}: ${event.result} after ${event.waitedMs} ms`;
    case 'reject':
      return `${event.status}`;
    case 'module':
      return `${event.flow}: ${event.name} ${event.failed ? 'failed' : `= "${event.result}"`}`;
    case 'log':
      return `${event.level}: ${event.message}`;
    case 'error':
      return event.message;
    case 'end':
      return event.outcome;
    case 'answer':
    case 'cancel-transfer':
      return '';
  }
}

/** One line of `ivrd call`. */
export function describeEvent(event: CallEvent, elapsedMs: number): string {
  const seconds = `${(elapsedMs / 1000).toFixed(1)} s`.padStart(8);
  return oneLine(`${seconds}  ${event.type.padEnd(9)} ${detailsOf(event)}`).trimEnd();
}
