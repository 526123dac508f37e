import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toneWav } from '../lab/tones.js';
import { ago } from '../store/ago.js';

/** Writes a voicemail's file, and gives the row that goes with it. */
export function voicemailRow(
  dataDir: string,
  { hz = 900, ...columns }: Record<string, unknown> = {},
) {
  const row = { id: randomUUID(), tenant: '-', user: '201', caller: '555', ...columns };
  const file = join(dataDir, 'voicemail', row.tenant, row.user, `${row.id}.wav`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, toneWav(Number(hz), 400));
  return { file, duration_ms: 400, created_at: ago(0), ...row };
}
