import { z } from 'zod';
import type { LogFormat } from '../log.js';
import type { Reader } from './reader.js';

export interface MonitoringSettings {
  logFormat: LogFormat;
}

export function readMonitoringSettings(reader: Reader): MonitoringSettings {
  const format = z.enum(['text', 'json'], 'must be text or json');
  return { logFormat: reader.read('IVRD_LOG_FORMAT', format, 'text') };
}
