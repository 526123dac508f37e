import { UserError } from '../../common/errors.js';
import type { SqlSession } from '../../services/sql/databases.js';
import { HostObject, type HostValue } from '../sandbox.js';
import { Connection } from './connection.js';

const CLOSEABLE = ['Connection', 'Statement', 'PreparedStatement', 'ResultSet'];

/** What `ivr.getDb(name)` returns. */
export function connectionManagerObject(session: SqlSession, name: string): HostObject {
  return new HostObject('ConnectionManager', {
    blocking: {
      getConnection: async () => new Connection(await session.connect(name)).object,
      close,
    },
  });
}

async function close(value: HostValue): Promise<void> {
  if (value === null || value === undefined) return;
  if (!(value instanceof HostObject) || !CLOSEABLE.includes(value.className)) {
    throw new UserError('close takes a Connection, a Statement or a ResultSet');
  }
  const { immediate, blocking } = value.methods;
  await (immediate?.close ?? blocking?.close)?.();
}
