import { realClock } from '../../src/common/clock.js';
import { DEFAULT_LIMITS } from '../../src/common/limits.js';
import { javaLibraries } from '../../src/scripting/java/index.js';
import { HttpClient } from '../../src/services/http/client.js';
import { runMain } from '../scripting/harness.js';

/** Runs `statements` as the body of a note's `main`, with Java. */
export async function runJava(engine, statements, { ivr, ...given } = {}) {
  const limits = { ...DEFAULT_LIMITS, ...given.limits };
  const http = new HttpClient(limits);
  const services = { http, clock: realClock, stopped: new AbortController().signal, ...given };
  try {
    const libraries = javaLibraries({ ...services, limits });
    return await runMain(engine, statements, { ivr, libraries });
  } finally {
    http.close();
  }
}
