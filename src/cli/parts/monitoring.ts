import { Registry } from 'prom-client';
import type { WebServer } from '../../admin/server.js';
import { CallMetrics } from '../../monitoring/call-metrics.js';
import { processMetrics } from '../../monitoring/process-metrics.js';
import { readiness } from '../../monitoring/readiness.js';
import { addStateMetrics } from '../../monitoring/state-metrics.js';
import type { Watched } from '../../monitoring/watched.js';
import type { Journal } from '../../store/journal.js';

const UNAVAILABLE = 503;

export interface Monitoring {
  /** Calls that write to this one are counted. */
  journal: Journal;
  /** Adds `/readyz` and `/metrics`. */
  publish(web: WebServer, watched: Watched): void;
}

export function createMonitoring(journal: Journal): Monitoring {
  const registry = new Registry();
  return {
    journal: new CallMetrics(registry).watch(journal),
    publish(web, watched) {
      addStateMetrics(registry, watched);
      web.addEndpoint('/metrics', (_request, reply) => {
        reply.type(registry.contentType);
        return Registry.merge([registry, processMetrics()]).metrics();
      });
      web.addEndpoint('/readyz', (_request, reply) => {
        const report = readiness(watched);
        if (report.status !== 'ready') reply.code(UNAVAILABLE);
        return report;
      });
    },
  };
}
