import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import type { Command } from 'commander';
import { parseSettings } from '../../src/cli/settings.js';
import { readEnvFile } from '../../src/cli/settings/env-file.js';
import { createProgram } from '../../src/cli/usage/program.js';
import { IVRD, Workspace } from './workspace.js';

function withDescendants(command: Command): Command[] {
  return [command, ...command.commands.flatMap(withDescendants)];
}

function helpOf(command: Command) {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return help;
}

describe('--help', () => {
  it('has examples for every command, and each of them is right', async () => {
    for (const command of withDescendants(createProgram())) {
      const examples = helpOf(command).match(/(?<=^ {2}(?:\S+=\S+ )*ivrd )[^&<\n]+/gm) ?? [];
      assert.ok(examples.length > 0, `${command.name()} has no example`);
      for (const example of examples) {
        const program = createProgram();
        let runs = 0;
        for (const each of withDescendants(program)) {
          if (each.commands.length === 0) each.action(() => void runs++);
        }
        await program.parseAsync(example.trim().replaceAll("'", '').split(' '), { from: 'user' });
        assert.equal(runs, 1, example);
      }
    }
  });
});

describe('a clumsy user', () => {
  let site: Workspace;
  beforeEach(() => (site = new Workspace()));
  afterEach(() => site.remove());

  async function isTold(args: string[], code: number, line: RegExp) {
    const result = await site.run(args);
    assert.match(result.stderr, /^ivrd: .*\n$/);
    assert.match(result.stderr, line);
    assert.equal(result.code, code);
  }

  it('is told of a typo in one line', async () => {
    await isTold(['docter'], 2, /unknown command 'docter' \(did you mean doctor\?\)/);
    await isTold(['user', 'add'], 2, /argument 'name'; see ivrd user add --help/);
  });

  it('gets no new site in the wrong folder', async () => {
    await isTold(['check'], 1, /there is no database .* run ivrd init/);
    assert.deepEqual(readdirSync(site.folder), []);
  });

  it('is warned of a misspelt setting, and of an import that makes a new site', async () => {
    site.write('a.js', 'function main() {}');
    const first = await site.run(['import', 'a.js'], { IVRD_DATABASE_ULR: 'mysql://a@b/c' });
    assert.match(first.stderr, /^warning: .* a new site\nwarning: IVRD_DATABASE_ULR is not a/);
    assert.equal((await site.run(['import', 'a.js'])).stderr, '');
  });

  it("is shown a wrong address's own default", () => {
    assert.throws(() => parseSettings({ IVRD_HTTP_LISTEN: 'http://localhost' }, '/'), /:8080$/);
  });

  it('is told which file or folder is in the way', async () => {
    await site.run(['init', '--examples']);
    mkdirSync(site.path('all.bivr'));
    await isTold(['export', 'all.bivr'], 1, /cannot write all.bivr: it is a folder/);
    site.write('.env', 'IVRD_SOUNDS_DIR=.env');
    await isTold(['init'], 1, /cannot make the folder .*\.env: a file is in the way/);
  });

  it('can close the output without harming the work', async () => {
    const args = [IVRD, 'init', '--examples'];
    const child = spawn(process.execPath, args, { cwd: site.folder, env: {} });
    child.stdout.destroy();
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    assert.deepEqual([await once(child, 'close'), stderr], [[0, null], '']);
    assert.equal(site.sql("SELECT * FROM extensions WHERE number = '2021'").length, 1);
  });

  it('is told the line of .env that lacks its =, without its password', () => {
    site.write('.env', '# ivrd\n\nIVRD_ARI_URL http://ivrd:hunter2@pbx\nIVRD_ARI_APP=a\n');
    assert.throws(() => readEnvFile(site.path('.env')), {
      message: `cannot read ${site.path('.env')}: line 3 is not of the form NAME=value`,
    });
  });

  it("loses no setting to another program's lines in .env", () => {
    site.write('.env', 'DEBUG\nexport A = 1 # one\n  # IVRD_X\nB="two\nIVRD_Y"\nC=\nD=\'#4\'');
    const read = readEnvFile(site.path('.env'));
    assert.deepEqual({ ...read, C: read.C ?? '' }, { A: '1', B: 'two\nIVRD_Y', C: '', D: '#4' });
  });
});
