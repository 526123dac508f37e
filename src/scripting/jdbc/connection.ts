import { UserError } from '../../common/errors.js';
import { plain, type SqlConnection } from '../../services/sql/connection.js';
import { cellText } from '../../services/sql/link.js';
import {
  HostObject,
  type HostMethods,
  type BlockingMethod,
  type ImmediateMethod,
} from '../sandbox.js';
import { count, flag, integer, sqlText } from './arguments.js';
import { closeableObject } from './closeable.js';
import { PLAIN_SOURCE, preparedSource } from './command-sources.js';
import { DIALECTS, ISOLATION_LEVELS } from './dialects.js';
import { wantedKeys } from './execution.js';
import { Statement } from './statement.js';

/** java.sql.Connection. */
export class Connection {
  readonly object: HostObject;
  readonly statements = new Set<Statement>();
  private isReadOnly = false;
  private isolation: number;
  private metadata: HostObject | undefined;

  constructor(readonly connection: SqlConnection) {
    this.isolation = DIALECTS[connection.dialect].defaultIsolation;
    const methods = { immediate: this.immediateMethods(), blocking: this.blockingMethods() };
    this.object = closeableObject('Connection', connection, methods, {
      blocking: {
        close: () => this.close(),
        isValid: (seconds) => this.isValid(count('a timeout', seconds ?? 0)),
      },
    });
  }

  private immediateMethods(): Record<string, ImmediateMethod> {
    return {
      createStatement: () => new Statement(this, PLAIN_SOURCE).object,
      prepareStatement: (sql, keys) => {
        const source = preparedSource(sqlText(sql), this.connection.dialect, wantedKeys(keys));
        return new Statement(this, source).object;
      },
      getAutoCommit: () => this.connection.autoCommit,
      isReadOnly: () => this.isReadOnly,
      getTransactionIsolation: () => this.isolation,
      getMetaData: () => (this.metadata ??= metadataObject(this.connection)),
    };
  }

  private blockingMethods(): Record<string, BlockingMethod> {
    const { connection } = this;
    const dialect = DIALECTS[connection.dialect];
    return {
      setAutoCommit: async (value) => {
        const autoCommit = flag(value);
        if (autoCommit && !connection.autoCommit) await connection.endTransaction('COMMIT');
        connection.autoCommit = autoCommit;
      },
      commit: () => this.endTransaction('COMMIT'),
      rollback: () => this.endTransaction('ROLLBACK'),
      setReadOnly: async (value) => {
        await connection.configure('read-only mode', dialect.readOnlySql(flag(value)));
        this.isReadOnly = flag(value);
      },
      setTransactionIsolation: async (value) => {
        const level = ISOLATION_LEVELS.get(integer(value));
        if (!level) throw new UserError('the isolation level must be 1, 2, 4 or 8');
        await connection.configure('the isolation level', dialect.isolationSql(level));
        this.isolation = integer(value);
      },
    };
  }

  private async endTransaction(verb: 'COMMIT' | 'ROLLBACK'): Promise<void> {
    const { connection } = this;
    if (connection.autoCommit && !connection.inTransaction && !connection.hasLostTransaction) {
      throw new UserError(`cannot ${verb.toLowerCase()} while auto-commit is on`);
    }
    await connection.endTransaction(verb);
  }

  private async isValid(seconds: number): Promise<boolean> {
    try {
      await this.connection.ping(seconds * 1000 || Infinity);
      return true;
    } catch {
      return false;
    }
  }

  private async close(): Promise<void> {
    for (const statement of this.statements) statement.close();
    await this.connection.close();
  }
}

function metadataObject(connection: SqlConnection): HostObject {
  const { product, versionSql } = DIALECTS[connection.dialect];
  const methods: HostMethods = {
    immediate: {
      getDatabaseProductName: () => product,
      getDriverName: () => 'ivrd',
      supportsTransactions: () => true,
      supportsBatchUpdates: () => true,
      supportsGetGeneratedKeys: () => true,
    },
    blocking: {
      getDatabaseProductVersion: async () => {
        const { rows } = await connection.query(plain(versionSql));
        return cellText(rows[0]?.[0] ?? null);
      },
    },
  };
  return new HostObject('DatabaseMetaData', methods, 'transient');
}
