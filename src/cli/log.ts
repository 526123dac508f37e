import winston from 'winston';
import type { Log, LogLevel } from '../common/log.js';
import { oneLine } from '../common/text.js';

const line = winston.format.printf(({ level, message, ...fields }) => {
  const pairs = Object.entries(fields).map(([name, value]) => ` ${name}=${String(value)}`);
  return oneLine(`${new Date().toISOString()} ${level} ${String(message)}${pairs.join('')}`);
});

export function createLog(level: LogLevel, stream: NodeJS.WritableStream): Log {
  const logger = winston.createLogger({
    level,
    format: line,
    transports: [new winston.transports.Stream({ stream })],
  });
  // As one object: given a message apart, winston would read % in it as a placeholder.
  const at = (name: LogLevel): Log[LogLevel] => {
    return (message, fields) => logger.log({ ...fields, level: name, message });
  };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}

export const NO_LOG: Log = { debug() {}, info() {}, warn() {}, error() {} };
