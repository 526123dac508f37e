import type { Stage } from '../calls/stage/stage.js';

type Columns = Record<string, string | number>;

/** Inserts a row for the extension that was made last, and returns a way to follow it. */
export function addRow(stage: Stage, columns: Columns, { wake = true } = {}) {
  const { site } = stage;
  site.insert('outbound_calls', { extension: stage.number, ...columns });
  const [{ id }] = site.select('SELECT max(id) AS id FROM outbound_calls');
  if (wake) site.service.outbound.wake();

  const read = () => site.select('SELECT * FROM outbound_calls WHERE id = ?', id)[0];
  async function becomes(expected: Record<string, unknown>) {
    const matches = () => Object.entries(expected).every(([name, value]) => read()[name] === value);
    await stage.until(JSON.stringify(expected), matches).catch((error) => {
      throw new Error(`${error.message}; the row is ${JSON.stringify(read())}`);
    });
    return read();
  }
  return { read, becomes };
}
