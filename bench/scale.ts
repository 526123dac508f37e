/** A large site against one a tenth of its size. Both run at once, and are measured in turn. */
import { randomInt } from 'node:crypto';
import { join } from 'node:path';
import { MariaDb, missingMariaDb } from '../test/lab/mariadb.js';
import { percentile, printTable, verdict } from './report.js';
import { withIvrd, type IvrdProcess } from './simulated/ivrd-process.js';
import {
  CALLS_AN_EXTENSION,
  FIRST_CALLER,
  SECONDS_APART,
  storeCallsInMariaDb,
  storeCallsInSqlite,
} from './simulated/stored-calls.js';

const EXTENSIONS = [1000, 10_000];
const TARGET_RATIO = 2;
const ROUNDS = 11;
const CALLS_A_ROUND = 50;
const WARM_UP_CALLS = 1000;
const IDLE_SECONDS = 1;
/** The lab's server has less than any real one. */
const BUFFER_POOL_BYTES = 2 ** 30;

interface Site {
  ivrd: IvrdProcess;
  extensions: number;
  url: string;
  token: string;
}

type Readings = Record<string, number>;

const randomExtension = (site: Site): number => randomInt(site.extensions);

function randomMoment({ extensions }: Site): string {
  const agoMs = randomInt((extensions * CALLS_AN_EXTENSION * SECONDS_APART * 1000) / 2);
  return new Date(Date.now() - agoMs).toISOString();
}

/** Each request asks for other rows, so that a cache cannot hide the table's size. */
const LISTS: Record<string, (site: Site) => string> = {
  newest: () => '',
  'by period': (site) => `to=${randomMoment(site)}`,
  'by extension': (site) => `extension=${randomExtension(site)}`,
  'by caller': (site) => `caller=${FIRST_CALLER + randomExtension(site)}`,
  'by status': (site) => `status=failed&to=${randomMoment(site)}`,
  'by extension and status': (site) => `extension=${randomExtension(site)}&status=transferred`,
  'live calls': () => 'status=live',
  'search with no match': (site) => `search=000000000000&to=${randomMoment(site)}`,
};

async function timeList({ url, token }: Site, query: string): Promise<number> {
  const began = performance.now();
  const headers = { authorization: `Bearer ${token}` };
  const response = await fetch(`${url}/api/calls?${query}`, { headers });
  const body = await response.text();
  if (!response.ok) throw new Error(`the call list gave ${response.status}: ${body}`);
  return performance.now() - began;
}

async function measureWork(site: Site): Promise<Readings> {
  const numbers = Array.from({ length: CALLS_A_ROUND }, () => randomExtension(site));
  const calls = await site.ivrd.ask<{ setUpMs: number[]; cpuMs: number }>('callEach', numbers);
  const readings: Readings = {
    'Call set-up, ms': percentile(calls.setUpMs, 0.5),
    'Whole call with its trace, ms of CPU': calls.cpuMs,
  };
  for (const [name, query] of Object.entries(LISTS)) {
    const times = [];
    while (times.length < 3) times.push(await timeList(site, query(site)));
    readings[`List: ${name}, ms`] = percentile(times, 0.5);
  }
  return readings;
}

async function measureIdling({ ivrd }: Site): Promise<Readings> {
  return { 'Idle, ms of CPU a second': await ivrd.ask('idle', IDLE_SECONDS) };
}

async function compare(title: string, sites: Site[]): Promise<void> {
  const rounds: Readings[][] = [];
  while (rounds.length < ROUNDS) rounds.push(await Promise.all(sites.map(measureIdling)));
  for (const round of rounds) {
    for (const [index, site] of sites.entries()) {
      Object.assign(round[index], await measureWork(site));
    }
  }
  const rows = Object.keys(rounds[0][0]).map((measure) => {
    const [small, large] = sites.map((_, index) => {
      const values = rounds.map((round) => round[index][measure]);
      return percentile(values, 0.5);
    });
    return {
      Measure: measure,
      'A tenth': small,
      'Full size': large,
      Ratio: large / small,
      [`At most ${TARGET_RATIO}`]: verdict(large / small <= TARGET_RATIO),
    };
  });
  printTable(`10,000 extensions and a million stored calls, on ${title}`, rows);
}

async function fill(ivrd: IvrdProcess, extensions: number, databaseUrl?: string): Promise<Site> {
  const calls = extensions * CALLS_AN_EXTENSION;
  if (databaseUrl) await storeCallsInMariaDb(databaseUrl, calls);
  else storeCallsInSqlite(join(ivrd.folder, 'data', 'ivrd.sqlite'), calls);
  const api = await ivrd.ask<{ url: string; token: string }>('addExtensions', extensions);
  // These reach every note, since each is compiled at its first call.
  await ivrd.ask('callEach', [...Array(WARM_UP_CALLS).keys()]);
  return { ivrd, extensions, ...api };
}

async function runOn(title: string, [smallUrl, largeUrl]: string[] = []): Promise<void> {
  const settings = (url?: string): Record<string, string> =>
    url ? { IVRD_DATABASE_URL: url } : {};
  await withIvrd(async (small) => {
    await withIvrd(async (large) => {
      const largeSite = await fill(large, EXTENSIONS[1], largeUrl);
      await compare(title, [await fill(small, EXTENSIONS[0], smallUrl), largeSite]);
    }, settings(largeUrl));
  }, settings(smallUrl));
}

export async function run(): Promise<void> {
  await runOn('SQLite');
  const missing = missingMariaDb();
  if (missing) {
    console.log(`\nNot measured on MariaDB: ${missing}`);
    return;
  }
  const server = await MariaDb.start();
  try {
    await server.asRoot(`SET GLOBAL innodb_buffer_pool_size = ${BUFFER_POOL_BYTES}`);
    await runOn('MariaDB', [await server.createDatabase(), await server.createDatabase()]);
  } finally {
    await server.dispose();
  }
}
