import assert from 'node:assert/strict';
import { missingProgram } from '../lab/programs.js';
import { isAsteriskFile, isPhoneSample } from './dialplans/printed.js';
import { BLOCKS, isAt, type Block } from './snippets/blocks.js';
import { GIVENS, type Givens } from './snippets/givens.js';
import { KINDS } from './snippets/kinds.js';
import { BLOCKS_NOT_RUN, COMMANDS_NOT_RUN } from './snippets/not-run.js';
import { ReaderSite } from './snippets/reader-site.js';
import { commandsIn, runShell, SHELL_PROGRAMS } from './snippets/shell.js';

/** The tests in dialplans/ run these. */
const needsAsterisk = (block: Block) => isAsteriskFile(block) || isPhoneSample(block);

const TO_RUN = BLOCKS.filter(
  (block) => !needsAsterisk(block) && !BLOCKS_NOT_RUN.some((rule) => isAt(rule, block)),
);

function programsFor({ language, text }: Block, { program }: Givens) {
  const named = SHELL_PROGRAMS.filter((name) => language === 'sh' && text.includes(name));
  return program ? [program, ...named] : named;
}

describe("the manual's snippets", () => {
  let examples: ReaderSite;
  before(async () => {
    examples = new ReaderSite();
    // A busy machine can be slow to start SQLite's process, or a speech engine.
    examples.write('.env', 'IVRD_LIMIT_REQUEST_MS=60000\nIVRD_TTS_TIMEOUT_MS=60000\n');
    await examples.ivrd('init', '--examples');
  });
  after(() => examples.close());

  for (const page of new Set(TO_RUN.map((block) => block.page))) {
    describe(page, () => {
      let made: ReaderSite | undefined;
      const site = () => (made ??= examples.copy());
      after('the page leaves nothing for ivrd check to report', async () => {
        if (!made) return;
        const output = await made.ivrd('check').finally(() => made?.close());
        const findings = output.split('\n').filter((line) => line.startsWith('warning:'));
        // No switch is set up here.
        assert.deepEqual(
          findings.filter((line) => !line.includes('a switch to dial it')),
          [],
        );
      });

      for (const block of TO_RUN.filter((block) => block.page === page)) {
        const givens: Givens = GIVENS.find((where) => isAt(where, block)) ?? {};
        const kind = KINDS.find(({ fits }) => fits(block, givens));
        it(`line ${block.line}: ${kind?.title ?? 'is of a known kind'}`, async function () {
          assert.ok(kind, 'Give this block a kind in kinds.ts, or a reason in not-run.ts.');
          const programs = programsFor(block, givens);
          const missing = kind.missing?.() ?? programs.map(missingProgram).find(Boolean);
          if (missing && process.env.CI === 'true') assert.fail(missing);
          if (missing) this.skip();
          for (const [name, content] of Object.entries(givens.files ?? {})) {
            site().write(name, Buffer.from(content));
          }
          await kind.run(block, site, givens);
        });
      }
    });
  }

  it('have no rule that is out of date', () => {
    const commands = BLOCKS.filter(({ language }) => language === 'sh').flatMap(({ text }) =>
      commandsIn(text),
    );
    const unused = [
      ...[...BLOCKS_NOT_RUN, ...GIVENS].filter((rule) => !BLOCKS.some((it) => isAt(rule, it))),
      ...COMMANDS_NOT_RUN.filter(({ command }) => !commands.some((line) => command.test(line))),
    ];
    assert.deepEqual(unused, []);
  });

  it('fail on a command that fails, or that has no rule', async () => {
    await assert.rejects(runShell(examples, 'ivrd call 9999\necho'), /no extension "9999"/);
    await assert.rejects(runShell(examples, 'uname'), /uname: command not found/);
  });
});
