import type { Reader } from './reader.js';

export type WebSettings = object;

export function readWebSettings(reader: Reader): WebSettings {
  void reader;
  return {};
}
