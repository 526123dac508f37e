// What `IvrdProcess` starts. It is plain JavaScript, so that no loader adds to what is measured.
import process from 'node:process';
import * as memory from './tasks/memory.js';
import * as runaway from './tasks/runaway.js';
import * as scale from './tasks/scale.js';
import * as soak from './tasks/soak.js';
import { start } from './service.js';

const TASKS = { start, ...memory, ...runaway, ...scale, ...soak };

process.on('message', async ({ task, args }) => {
  try {
    process.send({ result: await TASKS[task](...args) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
process.on('disconnect', () => process.exit());
