import type { Writable } from 'node:stream';
import winston from 'winston';
import { NO_LOG, type Log, type LogLevel } from '../common/log.js';
import { oneLine } from '../common/text.js';

export type LogFormat = 'text' | 'json';

/** What may wait in memory for a reader that has stopped reading. */
const LARGEST_BACKLOG_BYTES = 8 * 1024 * 1024;

const FORMATS = {
  text: winston.format.printf(({ level, message, ...fields }) => {
    const pairs = Object.entries(fields).map(([name, value]) => ` ${name}=${String(value)}`);
    return oneLine(`${new Date().toISOString()} ${level} ${String(message)}${pairs.join('')}`);
  }),
  json: winston.format.printf(({ level, message, ...fields }) =>
    JSON.stringify({ time: new Date().toISOString(), level, message, ...fields }),
  ),
};

export function createLog(level: LogLevel, stream: Writable, format: LogFormat = 'text'): Log {
  const logger = winston.createLogger({
    level,
    format: FORMATS[format],
    transports: [new winston.transports.Stream({ stream })],
  });
  let dropped = 0;

  function write(name: LogLevel, message: string, fields?: object): void {
    if (stream.writableLength > LARGEST_BACKLOG_BYTES) {
      dropped++;
      return;
    }
    if (dropped > 0) {
      logger.log({ level: 'error', message: `${dropped} lines were lost: nobody read the log` });
      dropped = 0;
    }
    // As one object: given a message apart, winston would read % in it as a placeholder.
    logger.log({ level: name, message, ...fields });
  }

  // Winston would format a line before it looked at the level.
  const at = (name: LogLevel): Log[LogLevel] =>
    logger.isLevelEnabled(name) ? write.bind(undefined, name) : NO_LOG[name];
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
