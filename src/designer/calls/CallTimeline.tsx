import { ScrollText } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { CallDetail } from '../../admin/calls/schemas.js';
import { Button, EmptyState, formatDuration, formatExactTime } from '../ui/index.js';
import { lineOf } from './event-lines.js';

const LINES_AT_A_TIME = 500;

export function CallTimeline({ call }: { call: CallDetail }): ReactElement {
  const { events, startedAt, status } = call;
  const [shown, setShown] = useState(LINES_AT_A_TIME);
  if (events.length === 0) {
    return (
      <EmptyState icon={ScrollText} title="No events">
        {status === 'live' ? 'Nothing has happened yet.' : 'Old traces are deleted after a while.'}
      </EmptyState>
    );
  }

  const elapsed = (at: string | null): string =>
    at && startedAt ? formatDuration(Date.parse(at) - Date.parse(startedAt)) : '';
  return (
    <div className="call-timeline">
      <ol aria-label="Timeline">
        {events.slice(0, shown).map((event) => {
          const { icon: Icon, text, detail, tone } = lineOf(event);
          return (
            <li key={event.seq} className={tone && `call-line-${tone}`}>
              <time title={formatExactTime(event.at)}>{elapsed(event.at)}</time>
              <Icon size={14} />
              <span>
                {text} {detail && <small>{detail}</small>}
              </span>
            </li>
          );
        })}
      </ol>
      {events.length > shown && (
        <Button size="small" onClick={() => setShown(shown + LINES_AT_A_TIME)}>
          Show more ({(events.length - shown).toLocaleString()} left)
        </Button>
      )}
    </div>
  );
}
