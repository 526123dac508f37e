import type { Reader } from './reader.js';

export type JobSettings = object;

export function readJobSettings(reader: Reader): JobSettings {
  void reader;
  return {};
}
