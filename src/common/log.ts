export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

/** The part of winston's logger that ivrd's parts use. */
export type Log = Record<LogLevel, (message: string, fields?: object) => unknown>;

export const NO_LOG: Log = { debug() {}, info() {}, warn() {}, error() {} };
