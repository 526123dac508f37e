import { foldName } from '../../common/tenant.js';
import { textOf, type RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { insertRow, isoTimeOf, sqlTime } from '../rows/sql.js';
import { digestOf } from './digest.js';
import type { Origin, Version } from './schemas.js';

const VERSIONS_KEPT = 100;

/** The earlier versions of one flow. They outlive it, so a deleted flow can be brought back. */
export class History {
  private readonly key: string[];

  constructor(
    private readonly session: Session,
    tenant: string,
    name: string,
  ) {
    // Folded, because SQLite knows the case of ASCII letters only.
    this.key = [foldName(tenant), foldName(name)];
  }

  /** Newest first. */
  async list(liveDefinition: string | undefined): Promise<Version[]> {
    const rows = await this.rows();
    const newestLive = rows.find(({ origin }) => origin !== 'draft');
    const liveId = newestLive?.digest === digestOf(liveDefinition) ? newestLive.id : undefined;
    return rows.map((row) => ({
      id: Number(row.id),
      origin: row.origin as Origin,
      savedBy: textOf(row.saved_by),
      savedAt: isoTimeOf(row.saved_at) ?? '',
      live: row.id === liveId,
    }));
  }

  async definition(id: number): Promise<string | undefined> {
    const [row] = await this.session.query<RawRow>(
      'SELECT definition FROM flow_history WHERE tenant = ? AND name = ? AND id = ?',
      [...this.key, id],
    );
    return row && textOf(row.definition);
  }

  async add(definition: string, origin: Origin, user: string): Promise<void> {
    const [tenant, name] = this.key;
    await insertRow(this.session, 'flow_history', {
      tenant,
      name,
      definition,
      digest: digestOf(definition),
      origin,
      saved_by: user,
      saved_at: sqlTime(new Date()),
    });
    // Counted apart, so that drafts cannot push out what has been live.
    const alike = (await this.rows()).filter(
      (row) => (row.origin === 'draft') === (origin === 'draft'),
    );
    for (const { id } of alike.slice(VERSIONS_KEPT)) {
      await this.session.query('DELETE FROM flow_history WHERE id = ?', [id]);
    }
  }

  /** Adds a live version that was written by SQL or by an import, unless it is there already. */
  async keepLive(definition: string | undefined): Promise<void> {
    if (definition === undefined) return;
    const versions = await this.list(definition);
    if (!versions.some(({ live }) => live)) await this.add(definition, 'external', '');
  }

  private rows(): Promise<RawRow[]> {
    return this.session.query<RawRow>(
      `SELECT id, origin, digest, saved_by, saved_at FROM flow_history
       WHERE tenant = ? AND name = ? ORDER BY id DESC`,
      this.key,
    );
  }
}
