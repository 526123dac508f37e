import type { RingRequest } from './leg.js';

/** Any other character could add a variable, a destination or a command to a dial string. */
export function isDialable(text: string): boolean {
  return /^[0-9A-Za-z*#+._-]{1,64}$/.test(text);
}

export function dialString(template: string, number: string): string {
  if (!isDialable(number)) throw new Error(`${JSON.stringify(number)} cannot be dialled`);
  return template.replaceAll('{number}', number);
}

export function callerIdOf(request: RingRequest): string {
  return isDialable(request.callerNumber) ? request.callerNumber : 'anonymous';
}

/** Switches count whole seconds, and may fire one early. */
export function backstopSeconds(request: RingRequest): number {
  return Math.ceil(request.timeoutMs / 1000) + 2;
}
