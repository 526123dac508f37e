import {
  Box,
  CircleAlert,
  Flag,
  Grid3x3,
  Headset,
  Info,
  Mic,
  PhoneForwarded,
  ScrollText,
  Users,
  Volume2,
  type LucideIcon,
} from 'lucide-react';
import type { StoredEvent } from '../../admin/calls/schemas.js';
import type { CallEvent, Outcome } from '../../call/events.js';
import { leftQueue, OUTCOMES } from '../phone/Timeline.js';
import { formatDuration } from '../ui/index.js';

export interface Line {
  icon: LucideIcon;
  text: string;
  detail?: string;
  tone?: 'module' | 'warning' | 'error';
}

/** Reads a field as text. A stored event may be older than this page, or cut short. */
type Field = (name: string) => string;

const OFFERS: Record<string, string> = {
  answered: 'answered',
  missed: 'did not answer',
  cancelled: 'was rung, but the call went elsewhere',
};

const LOG_TONES: Record<string, Line['tone']> = { warn: 'warning', error: 'error' };

const LINES: Record<CallEvent['type'], (field: Field) => Line> = {
  progress: (field) => ({
    icon: Info,
    text: `Response ${field('status')}${field('sdp') === 'true' ? ' with SDP' : ''}`,
  }),
  answer: () => ({ icon: Info, text: 'Answered' }),
  reject: (field) => ({ icon: Info, text: `Rejected with ${field('status')}` }),
  play: (field) => ({ icon: Volume2, text: field('playlist') }),
  keys: (field) => ({
    icon: Grid3x3,
    text: field('keys') ? `Pressed ${field('keys')}` : 'No keys',
  }),
  record: (field) => ({
    icon: Mic,
    text: `Recorded ${formatDuration(Number(field('durationMs')))}`,
    detail: field('file').split('/').at(-1),
  }),
  transfer: (field) => {
    const result = field('connected') === 'true' ? 'Connected' : 'Not connected';
    const text = field('number') ? `${result} to ${field('number')}` : result;
    return { icon: PhoneForwarded, text };
  },
  'cancel-transfer': () => ({ icon: PhoneForwarded, text: 'Back to the caller' }),
  enqueue: (field) => ({ icon: Users, text: `Joined ${field('queue')}` }),
  offer: (field) => ({
    icon: Headset,
    text: `Agent ${field('agent')} ${OFFERS[field('result')] ?? field('result')}`,
  }),
  dequeue: (field) => ({
    icon: Users,
    text: leftQueue(field('queue'), field('result')),
    detail: `after ${formatDuration(Number(field('waitedMs')))}`,
  }),
  module: (field) => {
    const [name, result, detail] = [field('name'), field('result'), field('flow')];
    if (field('failed')) return { icon: Box, text: `${name} failed`, detail, tone: 'error' };
    return { icon: Box, text: result ? `${name} = ${result}` : name, detail, tone: 'module' };
  },
  log: (field) => ({ icon: ScrollText, text: field('message'), tone: LOG_TONES[field('level')] }),
  error: (field) => ({ icon: CircleAlert, text: field('message'), tone: 'error' }),
  end: (field) => ({
    icon: Flag,
    text: OUTCOMES[field('outcome') as Outcome] ?? field('outcome'),
    tone: 'module',
  }),
};

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

export function lineOf({ type, data }: StoredEvent): Line {
  if (!Object.hasOwn(LINES, type)) {
    const fields = Object.entries(data).map(([name, value]) => `${name}: ${textOf(value)}`);
    return { icon: Info, text: type, detail: fields.join(', ') };
  }
  const line = LINES[type as CallEvent['type']]((name) => textOf(data[name]));
  return data.truncated ? { ...line, detail: `${line.detail ?? ''} (shortened)` } : line;
}
