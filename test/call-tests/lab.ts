import assert from 'node:assert/strict';
import { findTestFiles } from '../../src/call-tests/format/files.js';
import { runFiles } from '../../src/call-tests/run/run-files.js';
import { createTheatre } from '../../src/cli/rehearse.js';
import { parseSettings } from '../../src/cli/settings.js';
import { Site } from '../calls/stage/site.js';

/** On a busy machine, SQLite's process can take longer to start than a request may by default. */
export const PATIENT = { IVRD_LIMIT_REQUEST_MS: '60000' };

let lastNumber = 7000;

/** Runs files and folders as `ivrd test` does, on a site that is running. */
export async function runPaths(site: Site, ...paths: string[]) {
  const { service, folder } = site;
  const theatre = createTheatre(parseSettings(PATIENT, folder), service.store, service);
  const lines: string[] = [];
  const verdicts = await runFiles(theatre, await findTestFiles(paths), (line) => lines.push(line));
  return { verdicts, output: lines.join('\n').replaceAll(`${folder}/`, '') };
}

export function runYaml(site: Site, yaml: string | Buffer) {
  site.dropFile('t.yaml', yaml);
  return runPaths(site, site.path('t.yaml'));
}

export async function assertPasses(site: Site, yaml: string | Buffer) {
  const { verdicts, output } = await runYaml(site, yaml);
  assert.ok(
    verdicts.every(({ status }) => status === 'passed'),
    `${output}\n${yaml}`,
  );
  return output;
}

export async function assertFails(site: Site, yaml: string, why: RegExp) {
  const { verdicts, output } = await runYaml(site, yaml);
  assert.equal(verdicts[0].status, 'failed', output);
  assert.match(output, why);
  return output;
}

/** Resolves to the number of a new extension. */
export async function addScript(site: Site, body: string, tenant = '-') {
  const number = String(++lastNumber);
  const source = `function main(ivr) { var log = ivr.getLogger(); ${body} }`;
  site.insert('notes', { tenant, name: number, source });
  site.insert('extensions', {
    tenant,
    number,
    type: 'script',
    note: number,
    function_name: 'main',
  });
  await site.service.store.reload();
  return number;
}

/** Its first module is its start. */
export function flowOf(modules: Record<string, object>) {
  return { start: Object.keys(modules)[0], modules };
}

export async function addFlow(site: Site, name: string, modules: Record<string, object>) {
  site.insert('flows', { name, definition: JSON.stringify(flowOf(modules)) });
  await site.service.store.reload();
}

/** Call inside `describe`. */
export function runningSite() {
  const site = new Site();
  before(() => site.start(PATIENT));
  afterEach(() => {
    const { sandboxes, connections } = site.leftovers();
    assert.deepEqual({ sandboxes, connections }, { sandboxes: 0, connections: 0 });
  });
  after(() => site.remove());
  return site;
}
