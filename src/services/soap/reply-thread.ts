import { parentPort, workerData } from 'node:worker_threads';
import type { Path } from '../http/result-path.js';
import { readEnvelope } from './envelope.js';

const { text, path } = workerData as { text: string; path?: Path };
parentPort?.postMessage(readEnvelope(text, path));
