import type { Emit } from '../call/events.js';
import type { LogLevel } from '../common/log.js';
import { HostObject, type ImmediateMethod } from '../scripting/sandbox.js';
import { asMessage } from './arguments.js';

const LONGEST_MESSAGE = 8192;

export function logFromScript(emit: Emit, level: LogLevel, message: string): void {
  emit({ type: 'log', level, message: message.slice(0, LONGEST_MESSAGE) });
}

/** What `getLogger()` returns: Log4j's methods, feeding the call's trace and the log. */
export function loggerObject(emit: Emit): HostObject {
  const at =
    (level: LogLevel): ImmediateMethod =>
    (...values) =>
      logFromScript(emit, level, values.map(asMessage).join(': '));
  // The trace keeps every level, whatever the log's own.
  const enabled = (): boolean => true;
  return new HostObject('Logger', {
    immediate: {
      trace: at('debug'),
      debug: at('debug'),
      info: at('info'),
      warn: at('warn'),
      error: at('error'),
      fatal: at('error'),
      isTraceEnabled: enabled,
      isDebugEnabled: enabled,
      isInfoEnabled: enabled,
    },
  });
}
