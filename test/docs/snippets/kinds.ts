import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { parseCallTests } from '../../../src/call-tests/format/call-test.js';
import { NO_LOG } from '../../../src/common/log.js';
import { parseSettings } from '../../../src/cli/settings.js';
import { Store } from '../../../src/store/store.js';
import { MariaDb, missingMariaDb } from '../../lab/mariadb.js';
import { isFreeSwitchExtension } from '../dialplans/printed.js';
import type { Block } from './blocks.js';
import { checkEditorSettings } from './editor.js';
import { checkFreeSwitch } from './freeswitch-extension.js';
import type { Givens } from './givens.js';
import { importFile, propertiesIn, runCallTests, runFlow } from './in-calls.js';
import { runModule, runScript } from './in-calls.js';
import type { ReaderSite } from './reader-site.js';
import { checkShell, commandsIn, ruleFor, runShell } from './shell.js';

export interface Kind {
  title: string;
  fits(block: Block, givens: Givens): boolean;
  /** What the machine lacks for it, if anything. */
  missing?(): string | undefined;
  /** `site` is made when a page first asks for it. */
  run(block: Block, site: () => ReaderSite, givens: Givens): unknown;
}

function written(language: string, pattern = /^/) {
  return (block: Block) => block.language === language && pattern.test(block.text);
}

function checkSettings(text: string) {
  assert.deepEqual(parseSettings(parseEnv(text) as never, '/site').unknown, []);
}

/** The grants must be enough to make the tables. */
async function runGrants(text: string) {
  const server = await MariaDb.start();
  try {
    for (const statement of text.trim().split(/;\n/)) await server.asRoot(statement);
    const databaseUrl = `mariadb://ivrd:password@127.0.0.1:${server.port}/ivrd`;
    const store = await Store.open(parseSettings({ IVRD_DATABASE_URL: databaseUrl }, '/'), NO_LOG);
    await store.close();
  } finally {
    await server.dispose();
  }
}

/** The first that fits is taken. */
export const KINDS: Kind[] = [
  {
    title: 'settings are read',
    fits: written('sh', /^(IVRD_\w+=(?!.* (ivrd|npm|npx) ).*\n)+$/),
    run: ({ text }) => checkSettings(text),
  },
  {
    title: 'commands are only parsed, as not-run.ts says',
    fits: (block) => block.language === 'sh' && commandsIn(block.text).every(ruleFor),
    run: ({ text }) => checkShell(text),
  },
  {
    title: 'commands run',
    fits: written('sh'),
    async run({ text }, site) {
      checkShell(text);
      await runShell(site(), text);
      const settings = site().path('.env');
      if (existsSync(settings)) checkSettings(readFileSync(settings, 'utf8'));
    },
  },
  {
    title: 'SQL runs on MariaDB',
    fits: written('sql', /CREATE DATABASE/),
    missing: missingMariaDb,
    run: ({ text }) => runGrants(text),
  },
  { title: 'SQL runs', fits: written('sql'), run: ({ text }, site) => site().runSql(text) },
  {
    title: 'a script runs in a call',
    fits: written('js'),
    run: (block, site, givens) => runScript(site(), block, givens),
  },
  {
    title: 'a flow runs in a call',
    fits: written('json', /"modules":/),
    run: (block, site, givens) => runFlow(site(), block, givens),
  },
  {
    title: 'a template runs in a call',
    fits: (block, { module }) => block.language === 'json' && module !== undefined,
    async run({ text }, site, givens) {
      await importFile(site(), `${givens.module?.type}.json`, text);
      await runModule(site(), {}, givens);
    },
  },
  {
    title: "a module's properties run in a call",
    fits: (_block, { module }) => module !== undefined,
    run({ text }, site, givens) {
      const property = givens.module?.property;
      return runModule(site(), property ? { [property]: text } : propertiesIn(text), givens);
    },
  },
  {
    title: 'an answer has the fields of /readyz',
    fits: written('json', /"liveCalls":/),
    async run({ text }, site) {
      const answer = await fetch(new URL('/readyz', (await site().api()).url));
      assert.deepEqual(Object.keys(JSON.parse(text)), Object.keys((await answer.json()) as object));
    },
  },
  {
    title: 'a call test passes',
    fits: written('yaml', /^steps:/m),
    run: ({ text }, site) => runCallTests(site(), text),
  },
  {
    title: 'a piece of a call test is read',
    fits: written('yaml'),
    run: ({ page, text }) => parseCallTests(page, `call: 2021\nsteps: [hang up]\n${text}`),
  },
  {
    title: "an editor's settings check a note",
    fits: written('json', /"compilerOptions":/),
    run: checkEditorSettings,
  },
  {
    title: "FreeSWITCH's extension fits the shipped dialplan",
    fits: isFreeSwitchExtension,
    run: ({ text }) => checkFreeSwitch(text),
  },
];
