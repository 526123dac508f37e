import type { Link } from '../link.js';
import type { Settings } from '../settings.js';

/** A link that is not connected yet. A site pays only for the drivers that it uses. */
export async function newLink(settings: Settings): Promise<Link> {
  switch (settings.dialect) {
    case 'mysql':
      return new (await import('./mysql-link.js')).MysqlLink(settings);
    case 'postgresql':
      return new (await import('./postgres-link.js')).PostgresLink(settings);
    case 'sqlite':
      return new (await import('./sqlite-link.js')).SqliteLink(settings.file);
  }
}
