const MIB = 1024 * 1024;

/** Every limit, with the setting that changes it. Times are milliseconds and sizes bytes. */
export const LIMITS = {
  scriptBusyMs: { setting: 'IVRD_LIMIT_SCRIPT_BUSY_MS', default: 2000 },
  scriptBlockMs: { setting: 'IVRD_LIMIT_SCRIPT_BLOCK_MS', default: 100 },
  scriptMemoryBytes: { setting: 'IVRD_LIMIT_SCRIPT_MEMORY_BYTES', default: 32 * MIB },
  nesting: { setting: 'IVRD_LIMIT_NESTING', default: 32 },
  noteBytes: { setting: 'IVRD_LIMIT_NOTE_BYTES', default: MIB },
  soundBytes: { setting: 'IVRD_LIMIT_SOUND_BYTES', default: 100 * MIB },
  requestMs: { setting: 'IVRD_LIMIT_REQUEST_MS', default: 10_000 },
  replyBytes: { setting: 'IVRD_LIMIT_REPLY_BYTES', default: 10 * MIB },
  replyRows: { setting: 'IVRD_LIMIT_REPLY_ROWS', default: 10_000 },
  flowModules: { setting: 'IVRD_LIMIT_FLOW_MODULES', default: 5000 },
  modulesWithoutWait: { setting: 'IVRD_LIMIT_MODULES_WITHOUT_WAIT', default: 1000 },
  archiveBytes: { setting: 'IVRD_LIMIT_ARCHIVE_BYTES', default: 200 * MIB },
  callMs: { setting: 'IVRD_LIMIT_CALL_MS', default: 4 * 60 * 60 * 1000 },
  afterHangUpMs: { setting: 'IVRD_LIMIT_AFTER_HANG_UP_MS', default: 30_000 },
  afterHangUpMethods: { setting: 'IVRD_LIMIT_AFTER_HANG_UP_METHODS', default: 1000 },
  callEvents: { setting: 'IVRD_LIMIT_CALL_EVENTS', default: 10_000 },
  calls: { setting: 'IVRD_LIMIT_CALLS', default: 2000 },
  drainMs: { setting: 'IVRD_LIMIT_DRAIN_MS', default: 60_000 },
} as const;

export type LimitName = keyof typeof LIMITS;
export type Limits = Record<LimitName, number>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMITS).map(([name, limit]) => [name, limit.default]),
) as Limits;

/** For the end of an error message: `the limit is 2000 (IVRD_LIMIT_SCRIPT_BUSY_MS)`. */
export function describeLimit(limits: Limits, name: LimitName): string {
  return `the limit is ${limits[name]} (${LIMITS[name].setting})`;
}
