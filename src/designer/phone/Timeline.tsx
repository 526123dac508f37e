import {
  Box,
  CircleAlert,
  Flag,
  Grid3x3,
  Info,
  Mic,
  PhoneForwarded,
  ScrollText,
  Users,
  Volume2,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';
import type { PhoneMoment } from '../../admin/phone/protocol.js';
import type { Outcome } from '../../call/events.js';
import { formatDuration } from '../ui/index.js';

const MOST_LINES = 500;

export const OUTCOMES: Record<Outcome, string> = {
  completed: 'Completed',
  transferred: 'Transferred',
  rejected: 'Rejected',
  'caller-hung-up': 'The caller hung up',
  failed: 'Failed',
};

export function leftQueue(queue: string, result: string): string {
  if (result === 'connected') return `Reached an agent of ${queue}`;
  return result === 'timeout' ? `Waited too long in ${queue}` : `Left ${queue}`;
}

type Line = [icon: LucideIcon, text: string, tone?: 'module' | 'error'];

function lineOf(moment: PhoneMoment): Line | undefined {
  const isTarget = moment.who === 'target';
  switch (moment.type) {
    case 'enter':
      return [Box, moment.name, 'module'];
    case 'module':
      return moment.result ? [Info, `${moment.name} = ${moment.result}`] : undefined;
    case 'play':
      return [Volume2, isTarget ? `To the target: ${moment.playlist}` : moment.playlist];
    case 'keys':
      return [Grid3x3, moment.keys ? `Pressed ${moment.keys}` : 'No keys'];
    case 'record':
      return [Mic, `Recorded ${formatDuration(moment.durationMs)}`];
    case 'ring':
      return [PhoneForwarded, `Ringing ${moment.number}`];
    case 'transfer':
      if (!moment.number) return [PhoneForwarded, 'No number to transfer to'];
      return [
        PhoneForwarded,
        `${moment.connected ? 'Connected' : 'Not connected'} to ${moment.number}`,
      ];
    case 'cancel-transfer':
      return [PhoneForwarded, 'Back to the caller'];
    case 'hang-up':
      return isTarget ? [PhoneForwarded, 'The target hung up'] : undefined;
    case 'enqueue':
      return [Users, `Joined ${moment.queue}`];
    case 'dequeue':
      return [Users, leftQueue(moment.queue, moment.result)];
    case 'progress':
      return [Info, `Response ${moment.status}`];
    case 'reject':
      return [Info, `Rejected with ${moment.status}`];
    case 'answer':
      return [Info, 'Answered'];
    case 'log':
      return [ScrollText, moment.message];
    case 'error':
      return [CircleAlert, moment.message, 'error'];
    case 'end':
      return [Flag, OUTCOMES[moment.outcome]];
    default:
      return undefined;
  }
}

export function Timeline({ moments }: { moments: PhoneMoment[] }): ReactElement {
  const lines = moments.flatMap((moment, key) => {
    const line = lineOf(moment);
    return line ? [{ key, at: moment.at, line }] : [];
  });
  return (
    <div className="phone-timeline">
      <ol aria-label="Timeline">
        {lines.slice(-MOST_LINES).map(({ key, at, line: [Icon, text, tone] }) => (
          <li key={key} className={tone && `phone-line-${tone}`}>
            <time>{formatDuration(at)}</time>
            <Icon size={14} />
            <span>{text}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}
