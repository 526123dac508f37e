import type { ReactElement, ReactNode } from 'react';
import type { Traffic } from '../../admin/calls/schemas.js';
import { useObservable } from '../hooks/observable.js';
import { countOf, formatTime, Notice } from '../ui/index.js';
import './calls.css';
import { DayRange } from './DayRange.js';
import { SPANS, trafficPeriod } from './period.js';
import { useTraffic } from './useFlowTraffic.js';

function summaryOf({ calls, hangUps }: Traffic): string {
  if (calls === 0) return 'No call ran this flow.';
  const hungUp = Object.values(hangUps).reduce((total, count) => total + count, 0);
  return `${countOf(calls, 'call')} ran this flow, and ${countOf(hungUp, 'caller')} hung up in it.`;
}

/** Chooses the period of a flow's traffic, and says what the numbers cover. */
export function TrafficBar(props: { flowName: string; children?: ReactNode }): ReactElement {
  const period = useObservable(trafficPeriod);
  const { data, error, isPlaceholderData } = useTraffic(props.flowName);
  const summary = data && !isPlaceholderData ? summaryOf(data) : 'Counting…';
  return (
    <div className="traffic-bar">
      <div className="toolbar">
        {props.children}
        <select
          className="input"
          aria-label="Period"
          value={period.hours}
          onChange={({ target }) => trafficPeriod.set({ ...period, hours: Number(target.value) })}
        >
          {SPANS.map(({ hours, label }) => (
            <option key={hours} value={hours}>
              {label}
            </option>
          ))}
          <option value={0}>Chosen days</option>
        </select>
        {period.hours === 0 && (
          <DayRange days={period} onChange={(days) => trafficPeriod.set({ ...days, hours: 0 })} />
        )}
        {!error && <span className="muted">{summary}</span>}
      </div>
      {error && <Notice tone="danger">The calls could not be counted: {error.message}</Notice>}
      {data?.since && (
        <Notice tone="warning">
          Only the latest {countOf(data.counted, 'call')} of this period are counted, back to{' '}
          {formatTime(data.since)}.
        </Notice>
      )}
    </div>
  );
}
