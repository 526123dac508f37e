import type { Reader } from './reader.js';

export type OutboundSettings = object;

export function readOutboundSettings(reader: Reader): OutboundSettings {
  void reader;
  return {};
}
