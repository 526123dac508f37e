// What `IvrdProcess` starts.
import { answer } from '../answer.js';
import * as memory from './tasks/memory.js';
import * as runaway from './tasks/runaway.js';
import * as scale from './tasks/scale.js';
import * as soak from './tasks/soak.js';
import { start } from './service.js';

answer({ start, ...memory, ...runaway, ...scale, ...soak });
