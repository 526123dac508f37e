import type { ComponentProps, ReactElement } from 'react';
import type { CallStatus, CallSummary } from '../../admin/calls/schemas.js';
import { Badge, formatDuration } from '../ui/index.js';

export type Look = [label: string, tone: ComponentProps<typeof Badge>['tone']];

export const STATUSES: Record<CallStatus, Look> = {
  live: ['Live', 'accent'],
  completed: ['Completed', 'success'],
  transferred: ['Transferred', 'success'],
  'caller-hung-up': ['Caller hung up', 'neutral'],
  rejected: ['Rejected', 'warning'],
  failed: ['Failed', 'danger'],
  lost: ['End not recorded', 'warning'],
};

/** A row written by SQL may have any status, which is then shown as it is. */
export function StatusBadge(props: { looks: Record<string, Look>; status: string }): ReactElement {
  const { looks, status } = props;
  const [label, tone] = (Object.hasOwn(looks, status) && looks[status]) || [status, 'neutral'];
  return <Badge tone={tone}>{label}</Badge>;
}

const EXACT_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

/** With seconds, in the browser's time zone. */
export function formatExactTime(time: string | null): string {
  return time ? EXACT_TIME.format(new Date(time)) : '';
}

export function durationOf({ startedAt, endedAt }: CallSummary): string {
  return startedAt && endedAt ? formatDuration(Date.parse(endedAt) - Date.parse(startedAt)) : '';
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;
}
