import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { isTenantName } from '../../common/tenant.js';
import type { Folders } from '../../prompts/folders.js';
import { nameOf, optionalTextOf, phoneNumberOf, tenantOf, textOf } from '../../store/cells.js';
import type { RawRow } from '../../store/cells.js';
import { storedTime, timeOf, type Query } from '../own-database.js';

export interface Voicemail {
  id: string;
  tenant: string;
  user: string;
  caller: string;
  callId?: string;
  file: string;
  durationMs: number;
  properties: Record<string, string>;
  /** Milliseconds since 1970. */
  createdAt: number;
  heard: boolean;
}

/** No method reaches beyond `tenant`. Those that take an id give false when it has no such message. */
export interface Mailboxes {
  /** The unheard first, and within each group the oldest first. */
  list(tenant: string, user: string): Promise<Voicemail[]>;
  markHeard(tenant: string, id: string): Promise<boolean>;
  remove(tenant: string, id: string): Promise<boolean>;
}

const MOST_LISTED = 1000;

export function voicemailOf(row: RawRow): Voicemail {
  return {
    id: textOf(row.id),
    tenant: tenantOf(row.tenant),
    user: phoneNumberOf(row.user),
    caller: nameOf(row.caller),
    callId: optionalTextOf(row.call_id),
    file: textOf(row.file),
    durationMs: Number(row.duration_ms) || 0,
    properties: propertiesOf(textOf(row.properties)),
    createdAt: timeOf(row.created_at),
    heard: row.heard_at !== null,
  };
}

function propertiesOf(json: string): Record<string, string> {
  try {
    const entries = Object.entries(JSON.parse(json) as object);
    return Object.fromEntries(entries.map(([name, value]) => [name, String(value)]));
  } catch {
    return {};
  }
}

export async function listVoicemails(
  query: Query,
  tenant: string,
  user: string,
): Promise<Voicemail[]> {
  const rows = await query(
    `SELECT * FROM voicemails WHERE tenant = ? AND user = ?
     ORDER BY heard_at IS NOT NULL, created_at, id LIMIT ${MOST_LISTED}`,
    [tenant, user.trim()],
  );
  return rows.map(voicemailOf);
}

export async function findVoicemail(
  query: Query,
  tenant: string,
  id: string,
): Promise<Voicemail | undefined> {
  const [row] = await query('SELECT * FROM voicemails WHERE tenant = ? AND id = ?', [tenant, id]);
  return row && voicemailOf(row);
}

/** A row written by hand may name any file, so only the tenant's own voicemail folder is trusted. */
export async function isOwnVoicemailFile(
  folders: Folders,
  tenant: string,
  file: string,
): Promise<boolean> {
  if (!isTenantName(tenant)) return false;
  const path = resolve(file);
  return (await folders.access(tenant, path)) === 'play' && folders.isVoicemailFile(path);
}

/** The file goes first: a crash then leaves a row that can be deleted again, not hidden audio. */
export async function deleteVoicemail(
  query: Query,
  folders: Folders,
  { id, tenant, file }: Voicemail,
): Promise<void> {
  if (await isOwnVoicemailFile(folders, tenant, file)) await rm(file, { force: true });
  await query('DELETE FROM voicemails WHERE id = ?', [id]);
}

/** `flush` writes the rows of messages that have only just been recorded. */
export function liveMailboxes(
  query: Query,
  folders: Folders,
  flush: () => Promise<void>,
): Mailboxes {
  return {
    async list(tenant, user) {
      await flush();
      return listVoicemails(query, tenant, user);
    },
    async markHeard(tenant, id) {
      await query(
        'UPDATE voicemails SET heard_at = ? WHERE tenant = ? AND id = ? AND heard_at IS NULL',
        [storedTime(Date.now()), tenant, id],
      );
      return (await findVoicemail(query, tenant, id)) !== undefined;
    },
    async remove(tenant, id) {
      const voicemail = await findVoicemail(query, tenant, id);
      if (voicemail) await deleteVoicemail(query, folders, voicemail);
      return voicemail !== undefined;
    },
  };
}

/** Reads the live mailboxes, and keeps its changes to itself. */
export function rehearsalMailboxes(query: Query): Mailboxes {
  const heard = new Set<string>();
  const removed = new Set<string>();
  const note = async (ids: Set<string>, tenant: string, id: string): Promise<boolean> => {
    const exists = !removed.has(id) && (await findVoicemail(query, tenant, id)) !== undefined;
    if (exists) ids.add(id);
    return exists;
  };
  return {
    async list(tenant, user) {
      return (await listVoicemails(query, tenant, user))
        .filter(({ id }) => !removed.has(id))
        .map((voicemail) => ({ ...voicemail, heard: voicemail.heard || heard.has(voicemail.id) }))
        .sort((a, b) => Number(a.heard) - Number(b.heard) || a.createdAt - b.createdAt);
    },
    markHeard: (tenant, id) => note(heard, tenant, id),
    remove: (tenant, id) => note(removed, tenant, id),
  };
}
