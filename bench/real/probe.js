// Loaded into each controller, so that the benchmark can ask what it has used.
import { readdirSync } from 'node:fs';
import process from 'node:process';
import { answer } from '../answer.js';

const READINGS = {
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
  holdings() {
    globalThis.gc();
    const { rss, heapUsed } = process.memoryUsage();
    const files = readdirSync('/proc/self/fd').length;
    return { rss, heapUsed, files, handles: process.getActiveResourcesInfo().length };
  },
};

answer(READINGS);
