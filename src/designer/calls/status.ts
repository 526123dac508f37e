import type { CallStatus, CallSummary } from '../../admin/calls/schemas.js';
import { formatDuration, type Look } from '../ui/index.js';

export const STATUSES: Record<CallStatus, Look> = {
  live: ['Live', 'accent'],
  completed: ['Completed', 'success'],
  transferred: ['Transferred', 'success'],
  'caller-hung-up': ['Caller hung up', 'neutral'],
  rejected: ['Rejected', 'warning'],
  failed: ['Failed', 'danger'],
  lost: ['End not recorded', 'warning'],
};

export function durationOf({ startedAt, endedAt }: CallSummary): string {
  return startedAt && endedAt ? formatDuration(Date.parse(endedAt) - Date.parse(startedAt)) : '';
}
