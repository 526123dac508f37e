import { parentPort, workerData } from 'node:worker_threads';
import { valueInText, type Path } from './result-path.js';

const { text, path } = workerData as { text: string; path: Path };
parentPort?.postMessage(valueInText(text, path));
