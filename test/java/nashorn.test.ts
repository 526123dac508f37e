import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { realClock } from '../../src/common/clock.js';
import { PATIENT, startEngine } from '../scripting/harness.js';
import { runJava } from './harness.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const prelude = read('cases/prelude.txt');
// The same zone as in Record.java, and a time close to the recording, for two-digit years.
const IN_UTC = 'java.util.TimeZone.setDefault(java.util.TimeZone.getTimeZone("UTC"));';
const clock = { ...realClock, now: () => Date.UTC(2026, 11, 20) };

describe('Java, against what Nashorn answered', () => {
  let engine;
  before(async () => {
    engine = await startEngine(PATIENT);
  });

  for (const topic of ['strings', 'language', 'dates', 'net', 'json']) {
    describe(topic, () => {
      const recorded = JSON.parse(read(`../fixtures/java/${topic}.json`));
      for (const code of read(`cases/${topic}.cases`).split('\n').filter(Boolean)) {
        it(code.slice(0, 100), async () => {
          assert.ok(code in recorded, 'this case has not been recorded');
          const statements = `${prelude} ${IN_UTC} return outcome(${JSON.stringify(code)})`;
          const result = await runJava(engine, statements, { clock });
          assert.deepEqual(result.split(' | '), recorded[code].split(' | '));
        });
      }
    });
  }
});
