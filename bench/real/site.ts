import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { IVRD, Workspace } from '../../test/cli/workspace.js';
import { AsteriskExchange } from './asterisk.js';
import { BenchCaller } from './caller.js';
import { Controller } from './controller.js';
import { NUMBERS, type Contender, type Exchange } from './exchange.js';
import { FreeSwitchExchange } from './freeswitch.js';
import { FLOW, KEYS, NOTE, PROMPTS } from './ivr.js';

export interface BenchOptions {
  switch?: string;
  calls?: number;
  profile?: string;
}

/** One switch, and the controllers that a benchmark starts beside it. */
export class Site {
  private readonly sounds = mkdtempSync(join(tmpdir(), 'ivrd-bench-'));
  private readonly controllers: Controller[] = [];
  private readonly workspaces: Workspace[] = [];

  constructor(
    readonly exchange: Exchange,
    private readonly options: BenchOptions,
  ) {}

  get title(): string {
    return `${this.exchange.name} ${this.exchange.switch.version}`;
  }

  async open(): Promise<void> {
    for (const [name, wav] of Object.entries(PROMPTS)) {
      writeFileSync(join(this.sounds, `${name}.wav`), wav);
    }
    await this.exchange.start(this.sounds);
  }

  /** Each has a process of its own, so that none is warmed up by another's calls. */
  async start(contender: Exclude<Contender, 'dialplan'>): Promise<Controller> {
    const { exchange, sounds } = this;
    const switchName = exchange.name.toLowerCase();
    const workspace = new Workspace();
    this.workspaces.push(workspace);
    const handWritten = fileURLToPath(new URL(`hand-written/${switchName}.js`, import.meta.url));
    if (contender !== 'hand-written') await addExtensions(workspace);
    const controller = await Controller.start({
      name: `${switchName}-${contender}`,
      args: contender === 'hand-written' ? [handWritten, sounds, KEYS] : [IVRD, 'serve'],
      env: {
        ...exchange.settingsFor(contender),
        IVRD_SOUNDS_DIR: sounds,
        IVRD_HTTP_LISTEN: '127.0.0.1:0',
      },
      folder: workspace.folder,
      ready: exchange.ready,
      profile: this.options.profile,
    });
    this.controllers.push(controller);
    return controller;
  }

  call(contender: Contender): BenchCaller {
    return new BenchCaller(this.exchange.switch.sipPort, NUMBERS[contender]);
  }

  async close(): Promise<void> {
    for (const controller of this.controllers) await controller.stop();
    await this.exchange.switch?.stop();
    for (const workspace of this.workspaces) workspace.remove();
    rmSync(this.sounds, { recursive: true, force: true });
  }
}

async function addExtensions(workspace: Workspace): Promise<void> {
  const { code, stderr } = await workspace.run(['init']);
  if (code !== 0) throw new Error(`ivrd init failed: ${stderr}`);
  workspace.sql("INSERT INTO notes (name, source) VALUES ('pin', ?)", NOTE);
  workspace.sql("INSERT INTO flows (name, definition) VALUES ('pin', ?)", JSON.stringify(FLOW));
  workspace.sql(
    `INSERT INTO extensions (number, type, flow, note, function_name)
     VALUES (?, 'flow', 'pin', NULL, NULL), (?, 'script', NULL, 'pin', 'main')`,
    NUMBERS.flow,
    NUMBERS.note,
  );
}

/** Runs `measure` on each switch that is installed, and names those that are not. */
export async function onEachSwitch(
  options: BenchOptions,
  measure: (site: Site) => Promise<void>,
): Promise<void> {
  for (const exchange of [new FreeSwitchExchange(), new AsteriskExchange()]) {
    if (options.switch && options.switch !== exchange.name.toLowerCase()) continue;
    const missing = exchange.missing();
    if (missing) {
      console.log(`\nNot measured on ${exchange.name}: ${missing}`);
      continue;
    }
    const site = new Site(exchange, options);
    try {
      console.error(`Calling through ${exchange.name}...`);
      await site.open();
      await measure(site);
    } finally {
      await site.close();
    }
  }
}
