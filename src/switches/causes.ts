import type { RingCause } from './dialler.js';

/** Q.850 causes, by Asterisk's number and FreeSWITCH's name. Any other is `unreachable`. */
const CAUSES: [code: number, name: string, cause: RingCause][] = [
  [1, 'UNALLOCATED_NUMBER', 'unknown-number'],
  [2, 'NO_ROUTE_TRANSIT_NET', 'unknown-number'],
  [3, 'NO_ROUTE_DESTINATION', 'unknown-number'],
  [17, 'USER_BUSY', 'busy'],
  [18, 'NO_USER_RESPONSE', 'no-answer'],
  [19, 'NO_ANSWER', 'no-answer'],
  [21, 'CALL_REJECTED', 'refused'],
  [22, 'NUMBER_CHANGED', 'unknown-number'],
  [28, 'INVALID_NUMBER_FORMAT', 'unknown-number'],
];

export function ringCauseOf(codeOrName: number | string | undefined): RingCause {
  const known = CAUSES.find(([code, name]) => code === codeOrName || name === codeOrName);
  return known?.[2] ?? 'unreachable';
}
