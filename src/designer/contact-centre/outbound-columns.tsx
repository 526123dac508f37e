import type { ReactElement, ReactNode } from 'react';
import { Link } from 'react-router';
import type { OutboundCall } from '../../admin/contact-centre/schemas.js';
import { api, path } from '../api/client.js';
import { useAction } from '../api/queries.js';
import { useCanEdit } from '../shell/login-state.js';
import {
  Button,
  capitalised,
  formatTime,
  StatusBadge,
  type Column,
  type Look,
} from '../ui/index.js';
import { saving } from './saving.js';
import { TwoLines } from './TwoLines.js';

export const OUTBOUND_STATUSES: Record<OutboundCall['status'], Look> = {
  waiting: ['Waiting', 'neutral'],
  dialing: ['Dialling', 'accent'],
  answered: ['Answered', 'success'],
  failed: ['Failed', 'danger'],
};

/** `no-answer` becomes `No answer`. */
function wordsOf(cause: string): string {
  return capitalised(cause.replaceAll('-', ' '));
}

function timeOf({ status, notBefore, dialedAt, finishedAt }: OutboundCall): ReactNode {
  if (status !== 'waiting') return formatTime(finishedAt ?? dialedAt);
  if (!notBefore) return <span className="muted">As soon as possible</span>;
  return <TwoLines first={formatTime(notBefore)} second="at the earliest" />;
}

function attemptsOf({ attempts, maxAttempts }: OutboundCall): string {
  return maxAttempts ? `${attempts} of ${maxAttempts}` : String(attempts);
}

function Action({ call }: { call: OutboundCall }): ReactElement | null {
  const { id, status, callId } = call;
  const canEdit = useCanEdit();
  const { run, busy } = useAction((verb: string) =>
    saving('/outbound-calls', api.post(path`/outbound-calls/${id}/${verb}`)),
  );
  if (status === 'answered' && callId) return <Link to={path`/calls/${callId}`}>Timeline</Link>;
  if (!canEdit || (status !== 'failed' && status !== 'waiting')) return null;
  const verb = status === 'failed' ? 'Retry' : 'Cancel';
  return (
    <Button size="small" busy={busy} onClick={() => run(verb.toLowerCase())}>
      {verb}
    </Button>
  );
}

export const OUTBOUND_COLUMNS: Column<OutboundCall>[] = [
  { header: 'Number', width: '18%', cell: ({ number }) => <TwoLines first={number} /> },
  {
    header: 'Extension',
    width: '15%',
    cell: ({ extension, parameter }) => <TwoLines first={extension} second={parameter} />,
  },
  {
    header: 'Status',
    width: 100,
    cell: ({ status }) => <StatusBadge looks={OUTBOUND_STATUSES} status={status} />,
  },
  {
    header: 'Cause',
    cell: ({ cause, detail }) => cause && <TwoLines first={wordsOf(cause)} second={detail} />,
  },
  { header: 'Tries', width: 68, cell: attemptsOf },
  { header: 'Time', width: 178, cell: timeOf },
  { header: '', width: 88, align: 'right', cell: (call) => <Action call={call} /> },
];
