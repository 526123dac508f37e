// Ids follow from the channel's, so a controller can stop what a dead one left running.
import { randomUUID } from 'node:crypto';

export const PLAYBACK_SLOTS = 8;
/** Asterisk reports a recording's end before it frees the name, so the next takes the other one. */
export const RECORDING_SLOTS = 2;

export function playbackId(channelId: string, slot: number): string {
  return `ivrd-${channelId}-${slot}`;
}

export function recordingName(channelId: string, slot: number): string {
  return `ivrd-${channelId.replace(/[^\w.-]/g, '_')}-${slot}`;
}

export function bridgeId(channelId: string): string {
  return `ivrd-${channelId}`;
}

export function newTargetId(): string {
  return `ivrd-target-${randomUUID()}`;
}

export function isTargetId(channelId: string): boolean {
  return channelId.startsWith('ivrd-target-');
}

export function newPlacedId(): string {
  return `ivrd-placed-${randomUUID()}`;
}

export function isPlacedId(channelId: string): boolean {
  return channelId.startsWith('ivrd-placed-');
}
