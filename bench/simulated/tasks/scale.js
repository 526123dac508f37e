import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { addAccount } from '../../../dist/src/admin/access/accounts.js';
import { addToken } from '../../../dist/src/admin/access/tokens.js';
import { write } from '../../../dist/src/admin/rows/sql.js';
import { expectOutcome, placeCall, typeKeys } from '../callers.js';
import { SHORT_NOTE } from '../programs.js';
import { processorMs, service } from '../service.js';

const EXTENSIONS_A_NOTE = 10;
const ROWS_A_STATEMENT = 500;

async function insertAll(session, into, rows) {
  for (let from = 0; from < rows.length; from += ROWS_A_STATEMENT) {
    const some = rows.slice(from, from + ROWS_A_STATEMENT);
    const marks = some.map((row) => `(${row.map(() => '?').join()})`).join();
    await session.query(`INSERT INTO ${into} VALUES ${marks}`, some.flat());
  }
}

/** Numbered from 0. Returns what the API needs. */
export async function addExtensions(count) {
  const noteCount = count / EXTENSIONS_A_NOTE;
  const notes = Array.from({ length: noteCount }, (_, index) => [`n${index}`, SHORT_NOTE]);
  const extensions = Array.from({ length: count }, (_, index) => {
    return [String(index), 'script', `n${index % noteCount}`, 'main'];
  });
  const token = await write(await service.store.connect(), async (session) => {
    await insertAll(session, 'notes (name, source)', notes);
    await insertAll(session, 'extensions (number, type, note, function_name)', extensions);
    const wanted = { name: 'bench', role: 'administrator', tenant: null };
    return addToken(session, await addAccount(session, wanted, 'no password'), 'bench');
  });
  await service.store.reload();
  return { url: service.web.url, token };
}

/** One call after another. Returns each one's time to its first prompt, and the CPU of a whole one. */
export async function callEach(numbers) {
  const began = processorMs();
  const setUpMs = [];
  for (const number of numbers) {
    const placed = performance.now();
    let heard;
    const hears = () => (heard ??= performance.now());
    await expectOutcome(placeCall(String(number), typeKeys, { hears }), 'completed', number);
    setUpMs.push(heard - placed);
  }
  await service.store.flush();
  return { setUpMs, cpuMs: (processorMs() - began) / numbers.length };
}

/** Milliseconds of CPU a second. */
export async function idle(seconds) {
  const began = processorMs();
  await sleep(seconds * 1000);
  return (processorMs() - began) / seconds;
}
