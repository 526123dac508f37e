import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { Link, useParams } from 'react-router';
import type { CallDetail } from '../../admin/calls/schemas.js';
import { api, path } from '../api/client.js';
import { formatExactTime, Loaded, Notice, Page, StatusBadge } from '../ui/index.js';
import { CallPaths } from './CallPaths.js';
import { CallTimeline } from './CallTimeline.js';
import { durationOf, STATUSES } from './status.js';
import { UnderCalls } from './UnderCalls.js';

const REFRESH_MS = 1500;

/** The row and the events are written apart, so the last events may come after the outcome. */
function mayGrow({ status, events, endedAt }: CallDetail): boolean {
  const hasJustEnded = Date.now() - Date.parse(endedAt ?? '') < 60_000;
  return status === 'live' || (hasJustEnded && events.at(-1)?.type !== 'end');
}

function Facts({ call }: { call: CallDetail }): ReactElement {
  const callsOfCaller = <Link to={path`/calls?caller=${call.caller}`}>{call.caller}</Link>;
  const facts = {
    Outcome: <StatusBadge looks={STATUSES} status={call.status} />,
    Caller: call.caller ? callsOfCaller : 'Unknown',
    Extension: call.extension,
    Began: formatExactTime(call.startedAt),
    Duration: durationOf(call),
    Switch: call.switch,
    'Id on the switch': call.switchCallId && <code>{call.switchCallId}</code>,
  };
  const known = Object.entries(facts).filter(([, value]) => value !== '');
  return (
    <dl className="card call-facts">
      {known.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function CallDetails(): ReactElement {
  const { id = '' } = useParams();
  const route = path`/calls/${id}`;
  const query = useQuery({
    queryKey: [route, {}],
    queryFn: ({ signal }) => api.get<CallDetail>(route, {}, signal),
    refetchInterval: ({ state }) => (state.data && mayGrow(state.data) ? REFRESH_MS : false),
  });

  return (
    <Page title={<UnderCalls>Call</UnderCalls>} description={<code>{id}</code>}>
      <Loaded query={query}>
        {(call) => (
          <>
            <Facts call={call} />
            {call.status === 'lost' && (
              <Notice tone="warning">
                This call’s end was never recorded. Its controller was probably killed.
              </Notice>
            )}
            <div className="call-panels">
              <section className="card call-panel">
                <header>
                  <h3>Timeline</h3>
                </header>
                <CallTimeline call={call} />
              </section>
              <CallPaths paths={call.paths} />
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}
