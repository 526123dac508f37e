import { Counter, Gauge, type Registry } from 'prom-client';
import type { Watched } from './watched.js';

/** Adds the metrics that are read from the parts at each scrape, and so cost a call nothing. */
export function addStateMetrics(registry: Registry, watched: Watched): void {
  const { controller, store, scripts, databases, diallers } = watched;
  const registers = [registry];

  function gauge(name: string, help: string, read: () => number | boolean): void {
    const metric: Gauge = new Gauge({
      name,
      help,
      registers,
      collect: () => metric.set(Number(read())),
    });
  }

  function counter(name: string, help: string, read: () => number): void {
    const metric: Counter = new Counter({
      name,
      help,
      registers,
      collect() {
        metric.reset();
        metric.inc(read());
      },
    });
  }

  gauge('ivrd_ready', '1 while new calls are taken.', () => controller.takesCalls);
  gauge('ivrd_calls_live', 'Calls in the IVR.', () => controller.liveCalls);
  counter(
    'ivrd_calls_turned_away_total',
    'Calls that came while ivrd was full or stopping.',
    () => controller.turnedAway,
  );
  gauge('ivrd_sandboxes', 'Open script sandboxes.', () => scripts.openSandboxes);
  gauge('ivrd_sql_connections', 'Connections that scripts hold.', () => databases.borrowed);
  gauge('ivrd_database_up', "1 while ivrd's own database works.", () => store.available);
  gauge('ivrd_journal_waiting_rows', 'Rows not yet written.', () => store.backlog.waiting);
  counter(
    'ivrd_journal_lost_rows_total',
    'Rows that a full buffer dropped, or that the database refused.',
    () => store.backlog.lost,
  );

  new Gauge({
    name: 'ivrd_switch_connected',
    help: '1 while ivrd is connected to the switch.',
    labelNames: ['switch', 'address'],
    registers,
    collect() {
      for (const { kind, address, connected } of diallers) {
        this.set({ switch: kind, address }, Number(connected));
      }
    },
  });
}
