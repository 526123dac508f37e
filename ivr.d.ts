// What ivrd gives a note or a flow's script, for completion in editors: see docs/install.md.
// Times are in milliseconds unless a name says otherwise. Every method blocks until it is done.

/** In a flow's script. A note's function gets it as its first argument. */
declare const ivr: IVR;
/** In a flow's script: the same as `ivr`. */
declare const $ivr: IVR;
/** In a flow's script. */
declare const $runner: FlowRunner;

declare namespace ivrd {
  /** A number, or one written as a string. */
  type Numeric = number | string;
  /** A string, or a number that is read as one. */
  type Text = string | number;
  /** A boolean, or a word such as `"true"`. */
  type Flag = boolean | string;
  /** Whatever a script or a column holds. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a note cannot narrow `unknown`.
  type Value = any;
  /** A column's number, from 1, or its name. */
  type Column = number | string;
  /** 1, for `RETURN_GENERATED_KEYS`, or the names of the key columns. */
  type WantedKeys = number | string[] | number[];
  /** SQL or ISO text, a `Date`, milliseconds since 1970, or a value from a result. */
  type Moment = string | number | Date | SqlMoment;
}

/** The call. After a hang-up, the methods that wait return `""` or `false` at once. */
interface IVR {
  /** Answers, unless the extension's `auto_answer` has done so. */
  answer(): void;
  /** Sends 180 or 183 before the answer. */
  response18x(code: ivrd.Numeric, sdp?: ivrd.Flag): void;
  /** True once the call is answered, for as long as there is somebody to talk to. */
  connected(): boolean;
  /** Hangs up, or joins the parties of a transfer. */
  dropcall(): void;
  /** The same as `dropcall`. */
  dropCall(): void;

  /** Plays a playlist such as `{welcome}`, and returns the key that stopped it, or `""`. */
  play(playlist: ivrd.Text, ignoreKeys?: ivrd.Flag): string;
  /** Plays until a key, and collects keys up to `max` (0 for no limit), a terminator or the timeout. */
  playAndInput(
    playlist: ivrd.Text | null,
    max: ivrd.Numeric,
    timeout: ivrd.Numeric,
    terminators?: string | null,
    removeTerminator?: ivrd.Flag,
  ): string;
  /** `playAndInput` with another timeout after the first key; -1 keeps the same one. */
  playAndInputEx(
    playlist: ivrd.Text | null,
    max: ivrd.Numeric,
    timeout: ivrd.Numeric,
    betweenKeys?: ivrd.Numeric,
    terminators?: string | null,
    removeTerminator?: ivrd.Flag,
  ): string;
  /** `playAndInput` for a PIN: the keys show as `***` in the trace and the log. */
  playAndInputSecret(
    playlist: ivrd.Text | null,
    max: ivrd.Numeric,
    timeout: ivrd.Numeric,
    terminators?: string | null,
    removeTerminator?: ivrd.Flag,
  ): string;
  /** Masks a value in the trace and the log for the rest of the call. */
  markSecret(value: ivrd.Text | null): void;
  /** Returns the keys typed ahead, and forgets them. */
  clearDTMFBuffer(): string;
  /** Does nothing: no prompt is playing while a script runs. */
  stopPlaying(): void;

  /** Records to a file and returns its path, or `""` if nothing was stored. */
  record(file: string, timeout: ivrd.Numeric, terminators?: string | null): string;
  /** Records a message for a mailbox, and returns its file or `""`. */
  recordVoicemail(
    user: ivrd.Text,
    timeout: ivrd.Numeric,
    terminators?: string | null,
    properties?: object | null,
  ): string;
  /** Records the prompt `{name}`, and returns its file or `""`. The language may be `common`. */
  recordPrompt(
    language: string | null,
    name: ivrd.Text,
    timeout: ivrd.Numeric,
    terminators?: string | null,
    description?: string | null,
  ): string;

  /** True if this is the mailbox's user property `pin`. A mailbox with none is closed. */
  checkVoicemailPin(user: ivrd.Text, pin: ivrd.Text): boolean;
  /** Up to 1,000 messages: the unheard first, then the oldest first. */
  listVoicemails(user: ivrd.Text): Voicemail[];
  /** False if there is no such message. */
  markVoicemailHeard(id: ivrd.Text): boolean;
  /** Deletes a message and its file. False if there is no such message. */
  deleteVoicemail(id: ivrd.Text): boolean;

  /**
   * Holds the caller and rings a number. True if it answers.
   * @param timeout 30000 by default.
   * @param type With 0, the default, the script then talks to the target. 1 joins the parties at
   * once. So does 2, and until then the caller hears the target's early media.
   */
  transfer(number: ivrd.Text | null, timeout?: ivrd.Numeric, type?: ivrd.Numeric): boolean;
  /** Drops the target of a transfer, and returns to the caller. */
  cancelTransfer(): void;
  /** How many callers wait in a queue; by default, in the caller's own. */
  countCallsInQueue(queue?: string | null): number;

  /** The extension's number. */
  getMyNumber(): string;
  /** The caller's number; in an outbound call, the number that was dialled. */
  getOtherNumber(): string;
  /** The `1234` of `ivr2021*1234`, or `""`. */
  getParameter(): string;
  /** The call's id, as in the table `calls`. */
  getRID(): string;
  /** The tenant, or `-`. */
  getTenant(): string;
  /** True if any extension has a tenant other than `-`. */
  isMultitenant(): boolean;
  /** One of the tenant's properties. */
  getProperty(name: string): string | null;
  /** One of the called extension's user properties. */
  getUserProperty(name: string): string | null;
  /** The language of prompts. */
  getLanguage(): string;
  /** Sets the language of prompts, such as `en` or `ja`, for the rest of the call. */
  setLanguage(code: string): void;
  /** A folder for recordings that is emptied when ivrd starts. */
  getTempDir(): string;
  /** Writes to the log and the call's trace. */
  getLogger(): Logger;
  /** The database that the properties `NAME.url`, `NAME.user` and `NAME.password` describe. */
  getDb(name: string): ConnectionManager;
  /** Null outside a flow. */
  getFlowRunner(): FlowRunner | null;

  /** Calls a function of another note with `ivr` and the parameter, and returns its value. */
  exec(note: string, functionName: string, parameter?: ivrd.Value): ivrd.Value;
  /** Shares a value, by reference, among the call's notes and modules. */
  setObject(name: string, value: ivrd.Value): void;
  /** A value that `setObject` shared, or null. */
  getObject(name: string): ivrd.Value;
}

/** A message in a mailbox. */
interface Voicemail {
  id: string;
  caller: string;
  /** Play it with `ivr.play('(' + message.file + ')')`. */
  file: string;
  durationMs: number;
  /** Milliseconds since 1970. */
  createdAt: number;
  heard: boolean;
  properties: Record<string, string>;
}

/** Several values are joined with colons. The trace keeps every level, whatever the log's own. */
interface Logger {
  /** The same as `debug`. */
  trace(...values: unknown[]): void;
  debug(...values: unknown[]): void;
  info(...values: unknown[]): void;
  warn(...values: unknown[]): void;
  error(...values: unknown[]): void;
  /** The same as `error`. */
  fatal(...values: unknown[]): void;
  /** Always true. */
  isTraceEnabled(): boolean;
  /** Always true. */
  isDebugEnabled(): boolean;
  /** Always true. */
  isInfoEnabled(): boolean;
}

/** The flow that is running. A module of `null` is the current one. */
interface FlowRunner {
  /** Sets the current module's result, as a string. It chooses the jump. */
  setResult(value: unknown): void;
  /** Sets a module's result, as a string. */
  setModuleResult(module: string | null, value: unknown): void;
  /** A module's last result; null for an unknown module. */
  getResult(module?: string | null): string | null;
  /** The same as `getResult`. */
  getModuleResult(module?: string | null): string | null;
  /** The current module's property, after substitution. `.key` reads a flow-wide value. */
  getProperty(key: string): string | null;
  /** A module's property, as written. */
  getModuleProperty(module: string | null, key: string): string | null;
  /** Changes a module's property for this call. */
  setModuleProperty(module: string | null, key: string, value: unknown): void;
  /** Fills in each `[module]` and `<module.key>`. */
  replaceWithPropertiesAndResults(text: string): string;
  /** Runs a flow and returns its result. Each override is `module.key=value`, as an item or a line. */
  exec(flow: string, overrides?: string | string[] | null): string;
  /** Runs a sub-module, from 1, without its jumps. Returns its result, or null if there is none. */
  execSub(position: ivrd.Numeric): string | null;
  /** Null in a post-call script. */
  getCurrentModule(): FlowModule | null;
  /** The name of the flow that is running. */
  getCurrentFlowName(): string | null;
  /** The name of the module that ran before this one. */
  getLastModuleName(): string | null;
  /** Writes to the log and the call's trace. */
  getLogger(): Logger;
  /** Shares a value, by reference, among the call's notes and modules. */
  setObject(name: string, value: ivrd.Value): void;
  /** A value that `setObject` shared, or null. */
  getObject(name: string): ivrd.Value;
  /** The same as `setObject`. */
  set(name: string, value: ivrd.Value): void;
  /** The same as `getObject`. */
  get(name: string): ivrd.Value;
  /** Forgets a shared value. */
  remove(name: string): void;
}

/** A module of the running flow. */
interface FlowModule {
  name: string;
  type: string;
  description: string;
  subs: SubModules;
}

/** A module's sub-modules. */
interface SubModules {
  size(): number;
  /** Counts from 0. */
  get(index: ivrd.Numeric): { moduleName: string; label: string };
}

/** One database's pool. */
interface ConnectionManager {
  /** The connection is the script's until it is closed, so close it before a long prompt. */
  getConnection(): Connection;
  /** Closes any of these, and does nothing with null. */
  close(what: Connection | Statement | PreparedStatement | ResultSet | null | undefined): void;
}

/** java.sql.Connection. The end of the call rolls back what is not committed. */
interface Connection {
  createStatement(): Statement;
  /** Each `?` is a parameter, which a caller's input cannot turn into SQL. */
  prepareStatement(sql: string, keys?: ivrd.WantedKeys): PreparedStatement;
  getAutoCommit(): boolean;
  /** False begins a transaction. True commits one that is open. */
  setAutoCommit(autoCommit: ivrd.Flag): void;
  commit(): void;
  rollback(): void;
  isReadOnly(): boolean;
  setReadOnly(readOnly: ivrd.Flag): void;
  getTransactionIsolation(): number;
  /** 1 is read uncommitted, 2 read committed, 4 repeatable read and 8 serializable. */
  setTransactionIsolation(level: ivrd.Numeric): void;
  getMetaData(): DatabaseMetaData;
  /** True if the server answers in time. */
  isValid(seconds?: ivrd.Numeric): boolean;
  /** Closes its statements, and gives the connection back to the pool. */
  close(): void;
  isClosed(): boolean;
}

/** java.sql.DatabaseMetaData. */
interface DatabaseMetaData {
  getDatabaseProductName(): string;
  getDatabaseProductVersion(): string;
  getDriverName(): string;
  supportsTransactions(): boolean;
  supportsBatchUpdates(): boolean;
  supportsGetGeneratedKeys(): boolean;
}

/** What a Statement and a PreparedStatement have in common. */
interface AnyStatement {
  /** Null if the last statement gave no rows. */
  getResultSet(): ResultSet | null;
  /** -1 if the last statement gave rows. */
  getUpdateCount(): number;
  /** Closes the result and returns false: only the first result set is kept. */
  getMoreResults(): boolean;
  getGeneratedKeys(): ResultSet;
  /** Returns each statement's update count. */
  executeBatch(): number[];
  clearBatch(): void;
  /** Can only shorten `IVRD_LIMIT_REQUEST_MS`. */
  setQueryTimeout(seconds: ivrd.Numeric): void;
  /** In seconds. */
  getQueryTimeout(): number;
  setMaxRows(rows: ivrd.Numeric): void;
  getMaxRows(): number;
  /** Does nothing: results are always read whole. */
  setFetchSize(rows: ivrd.Numeric): void;
  getConnection(): Connection;
  close(): void;
  isClosed(): boolean;
}

/** java.sql.Statement. Use a PreparedStatement for anything that a caller typed. */
interface Statement extends AnyStatement {
  /** True if it gave a result set. */
  execute(sql: string, keys?: ivrd.WantedKeys): boolean;
  executeQuery(sql: string): ResultSet;
  /** Returns the update count. */
  executeUpdate(sql: string, keys?: ivrd.WantedKeys): number;
  addBatch(sql: string): void;
}

/** java.sql.PreparedStatement. Parameters count from 1. */
interface PreparedStatement extends AnyStatement {
  /** True if it gave a result set. */
  execute(): boolean;
  executeQuery(): ResultSet;
  /** Returns the update count. */
  executeUpdate(): number;
  /** Adds the statement with the parameters that it has now. */
  addBatch(): void;
  clearParameters(): void;
  /** The type is ignored. */
  setNull(parameter: number, type?: number): void;
  setString(parameter: number, value: ivrd.Text | null): void;
  setNString(parameter: number, value: ivrd.Text | null): void;
  setBoolean(parameter: number, value: ivrd.Flag | null): void;
  setByte(parameter: number, value: ivrd.Numeric | null): void;
  setShort(parameter: number, value: ivrd.Numeric | null): void;
  setInt(parameter: number, value: ivrd.Numeric | null): void;
  /** Beyond 2^53, give a string of digits. */
  setLong(parameter: number, value: ivrd.Numeric | null): void;
  setFloat(parameter: number, value: ivrd.Numeric | null): void;
  setDouble(parameter: number, value: ivrd.Numeric | null): void;
  setBigDecimal(parameter: number, value: ivrd.Numeric | BigDecimal | null): void;
  setDate(parameter: number, value: ivrd.Moment | null): void;
  setTime(parameter: number, value: ivrd.Moment | null): void;
  setTimestamp(parameter: number, value: ivrd.Moment | null): void;
  setBytes(parameter: number, value: number[] | string | null): void;
  /** Takes the SQL type from the value. */
  setObject(parameter: number, value: ivrd.Value): void;
}

/** java.sql.ResultSet. It starts before the first row. Rows and columns count from 1. */
interface ResultSet {
  /** Moves to the next row. This and the other moves return true if there is one. */
  next(): boolean;
  previous(): boolean;
  first(): boolean;
  last(): boolean;
  /** A negative row counts from the end. */
  absolute(row: ivrd.Numeric): boolean;
  relative(rows: ivrd.Numeric): boolean;
  beforeFirst(): void;
  afterLast(): void;
  /** 0 when it is not on a row. */
  getRow(): number;
  isBeforeFirst(): boolean;
  isFirst(): boolean;
  isLast(): boolean;
  isAfterLast(): boolean;
  getString(column: ivrd.Column): string | null;
  getNString(column: ivrd.Column): string | null;
  getBoolean(column: ivrd.Column): boolean;
  getByte(column: ivrd.Column): number;
  getShort(column: ivrd.Column): number;
  getInt(column: ivrd.Column): number;
  /** Beyond 2^53, a string of digits. */
  getLong(column: ivrd.Column): number | string;
  getFloat(column: ivrd.Column): number;
  getDouble(column: ivrd.Column): number;
  getBigDecimal(column: ivrd.Column): BigDecimal | null;
  getDate(column: ivrd.Column): SqlMoment | null;
  getTime(column: ivrd.Column): SqlMoment | null;
  getTimestamp(column: ivrd.Column): SqlMoment | null;
  /** Numbers from -128 to 127. */
  getBytes(column: ivrd.Column): number[] | null;
  /** Whichever type fits the column. */
  getObject(column: ivrd.Column): ivrd.Value;
  /** True if the last value read was NULL, which is 0 as a number and false as a boolean. */
  wasNull(): boolean;
  /** A column's number. */
  findColumn(name: string): number;
  getMetaData(): ResultSetMetaData;
  getStatement(): Statement | PreparedStatement;
  close(): void;
  isClosed(): boolean;
}

/** java.sql.ResultSetMetaData. Columns count from 1. */
interface ResultSetMetaData {
  getColumnCount(): number;
  getColumnLabel(column: number): string;
  getColumnName(column: number): string;
  getTableName(column: number): string;
  /** A code of java.sql.Types. */
  getColumnType(column: number): number;
  getColumnTypeName(column: number): string;
}

/** An exact decimal from a result set. */
interface BigDecimal {
  toString(): string;
  toPlainString(): string;
  toJSON(): string;
  doubleValue(): number;
  intValue(): number;
  /** Beyond 2^53, a string of digits. */
  longValue(): number | string;
  /** The number of digits after the point. */
  scale(): number;
  /** -1, 0 or 1. */
  signum(): number;
  /** -1, 0 or 1. */
  compareTo(other: ivrd.Numeric | BigDecimal): number;
  /** Unlike `compareTo`, tells 1.0 from 1.00. */
  equals(other: unknown): boolean;
}

/** A Date, Time or Timestamp from a result set. */
interface SqlMoment {
  toString(): string;
  toJSON(): string;
  /** Milliseconds since 1970. */
  getTime(): number;
  getNanos(): number;
  /** -1, 0 or 1. */
  compareTo(other: ivrd.Moment): number;
  before(other: ivrd.Moment): boolean;
  after(other: ivrd.Moment): boolean;
  equals(other: unknown): boolean;
}
