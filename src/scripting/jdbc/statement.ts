import { messageOf, UserError } from '../../common/errors.js';
import type { SqlConnection } from '../../services/sql/connection.js';
import type { Query } from '../../services/sql/link.js';
import type { BlockingMethod, HostObject, HostValue, ImmediateMethod } from '../sandbox.js';
import { count } from './arguments.js';
import { closeableObject, release } from './closeable.js';
import { execute, NO_KEYS, updateCountOf } from './execution.js';
import type { Execution, Table, WantedKeys } from './execution.js';
import { ResultSet } from './result-set.js';

export interface Command {
  query: Query;
  keys: WantedKeys;
}

/** What tells a PreparedStatement from a Statement. */
export interface CommandSource {
  className: string;
  /** Takes the arguments of `execute`, `addBatch` and their like. */
  command(sql?: HostValue, keys?: HostValue): Command;
  methods: Record<string, ImmediateMethod>;
}

export interface StatementOwner {
  connection: SqlConnection;
  object: HostObject;
  statements: Set<Statement>;
}

const LONGEST_BATCH = 100_000;
/** A connection keeps each open statement, with its result, whether or not the script does. */
const MOST_OPEN = 2000;

export class Statement {
  readonly object: HostObject;
  private wasClosed = false;
  private result: ResultSet | undefined;
  private updateCount = -1;
  private keys = NO_KEYS;
  private keysResult: ResultSet | undefined;
  private batch: Command[] = [];
  private timeoutSeconds = 0;
  private maxRows = 0;

  constructor(
    private readonly owner: StatementOwner,
    private readonly source: CommandSource,
  ) {
    if (owner.statements.size >= MOST_OPEN) {
      throw new UserError(`a connection holds at most ${MOST_OPEN} open statements; close some`);
    }
    const methods = { immediate: this.immediateMethods(), blocking: this.blockingMethods() };
    const always = { immediate: { close: () => this.close() } };
    this.object = closeableObject(source.className, this, methods, always);
    owner.statements.add(this);
  }

  get isClosed(): boolean {
    return this.wasClosed || this.owner.connection.isClosed;
  }

  close(): void {
    this.wasClosed = true;
    this.dropResults();
    release(this.object);
    this.owner.statements.delete(this);
  }

  private immediateMethods(): Record<string, ImmediateMethod> {
    return {
      ...this.source.methods,
      getResultSet: () => this.result?.object ?? null,
      getUpdateCount: () => this.updateCount,
      getMoreResults: () => {
        this.dropResults();
        return false;
      },
      getGeneratedKeys: () => {
        this.keysResult?.close();
        this.keysResult = this.resultSet(this.keys);
        return this.keysResult.object;
      },
      addBatch: (sql) => {
        if (this.batch.length >= LONGEST_BATCH) {
          throw new UserError(`a batch holds at most ${LONGEST_BATCH} statements`);
        }
        this.batch.push(this.source.command(sql));
      },
      clearBatch: () => void (this.batch = []),
      setQueryTimeout: (seconds) => void (this.timeoutSeconds = count('a timeout', seconds)),
      getQueryTimeout: () => this.timeoutSeconds,
      setMaxRows: (rows) => void (this.maxRows = count('a number of rows', rows)),
      getMaxRows: () => this.maxRows,
      // JDBC makes this a hint, and results are always read whole.
      setFetchSize: () => {},
      getConnection: () => this.owner.object,
    };
  }

  private blockingMethods(): Record<string, BlockingMethod> {
    return {
      execute: async (sql, keys) => {
        const { table } = await this.run(this.source.command(sql, keys));
        return table !== undefined;
      },
      executeQuery: async (sql) => {
        await this.run(this.source.command(sql));
        if (!this.result) {
          throw new UserError('the statement gave no result set; use executeUpdate');
        }
        return this.result.object;
      },
      executeUpdate: async (sql, keys) =>
        updateCountOf(await this.run(this.source.command(sql, keys))),
      executeBatch: () => this.runBatch(),
    };
  }

  private async run({ query, keys }: Command): Promise<Execution> {
    this.dropResults();
    const execution = await execute(this.owner.connection, query, keys, {
      timeoutMs: this.timeoutSeconds * 1000 || undefined,
      maxRows: this.maxRows || undefined,
    });
    this.result = execution.table && this.resultSet(execution.table);
    this.updateCount = execution.updateCount;
    this.keys = execution.keys;
    return execution;
  }

  private async runBatch(): Promise<number[]> {
    const counts: number[] = [];
    const keys: Table['rows'][] = [];
    for (const command of this.batch.splice(0)) {
      try {
        counts.push(updateCountOf(await this.run(command)));
      } catch (error) {
        const place = `statement ${counts.length + 1} of the batch`;
        throw new UserError(`${place} failed: ${messageOf(error)}`, { cause: error });
      }
      keys.push(this.keys.rows);
    }
    this.keys = { columns: this.keys.columns, rows: keys.flat() };
    return counts;
  }

  private resultSet({ columns, rows }: Table): ResultSet {
    return new ResultSet(columns, rows, this.object);
  }

  private dropResults(): void {
    this.result?.close();
    this.keysResult?.close();
    this.result = this.keysResult = undefined;
    this.updateCount = -1;
    this.keys = NO_KEYS;
  }
}
