// Scripts, flows and modules are imported, and then run by a call test.
import { stringify } from 'yaml';
import type { Block } from './blocks.js';
import type { Givens } from './givens.js';
import type { ReaderSite } from './reader-site.js';

export async function runCallTests(site: ReaderSite, yaml: string) {
  site.write('block.yaml', yaml);
  await site.ivrd('test', 'block.yaml');
}

export async function importFile(site: ReaderSite, name: string, text: string) {
  site.write(name, text);
  await site.ivrd('import', name);
}

function callFlow(site: ReaderSite, test: object, givens: Givens) {
  return runCallTests(site, stringify({ steps: [{ end: 'completed' }], ...test, ...givens.call }));
}

/** The flow is the test's own, so that `ivrd check` sees only what the page has made. */
function callModules(site: ReaderSite, modules: Record<string, object>, givens: Givens) {
  const drafts = { block: { start: Object.keys(modules)[0], modules } };
  return callFlow(site, { flow: 'block', drafts }, givens);
}

function scriptModule(script: string, next?: string) {
  return { type: 'Script', properties: { script }, next };
}

/** A first line such as `// menu.js` leaves the file for the page's later commands. */
export async function runScript(site: ReaderSite, { text, line }: Block, givens: Givens) {
  const [, name = `line-${line}`] = /^\/\/ (\w+)\.js$/m.exec(text) ?? [];
  const isWhole = /^function main\(/m.test(text);
  await importFile(site, `${name}.js`, isWhole ? text : `function main(ivr) {\n${text}}`);
  await callModules(site, { block: scriptModule(`ivr.exec('${name}', 'main');`) }, givens);
}

export async function runFlow(site: ReaderSite, { text, line }: Block, givens: Givens) {
  await importFile(site, `line-${line}.json`, text);
  await callFlow(site, { flow: `line-${line}` }, givens);
}

/** Names in a column on the left, and values that may go on over several lines. */
export function propertiesIn(text: string) {
  const rows = [...text.matchAll(/^(\w+) +(.*(?:\n .*)*)/gm)];
  return Object.fromEntries(rows.map(([, name, value]) => [name, value.replace(/\n +/g, '\n')]));
}

/** The references `[account]` and `[pin]` stand for 42. */
export function runModule(site: ReaderSite, properties: object, givens: Givens) {
  const modules = {
    account: scriptModule('$runner.setResult(42);', 'pin'),
    pin: scriptModule('$runner.setResult(42);', 'block'),
    block: { type: givens.module?.type, properties: { ...givens.module?.others, ...properties } },
  };
  return callModules(site, modules, givens);
}
