import assert from 'node:assert/strict';
import { DEFAULT_LIMITS } from '../../src/common/limits.js';
import { jumps, module, script } from '../calls/stage/modules.js';
import { SimulatedExchange } from '../calls/stage/simulated-exchange.js';
import { Stage } from '../calls/stage/stage.js';

const giving = (result: string, next?: string, more = {}) =>
  script(`$runner.setResult(${JSON.stringify(result)});`, next, more);
const END = module('Disconnect');

describe('the flow runner', () => {
  // A tenth of the defaults, which a menu of scripts takes seconds to reach.
  const stage = new Stage(new SimulatedExchange(), {
    IVRD_LIMIT_MODULES_WITHOUT_WAIT: String(DEFAULT_LIMITS.modulesWithoutWait / 10),
    IVRD_LIMIT_AFTER_HANG_UP_METHODS: String(DEFAULT_LIMITS.afterHangUpMethods / 10),
  });

  async function run(modules: Record<string, object>, columns = {}, more = {}) {
    await stage.callFlow(modules, columns, more);
    return stage.finished();
  }

  describe('jumps', () => {
    const cases: [string, string, Record<string, string>, string][] = [
      ['exact', 'b', { a: 'x', b: 'y' }, 'y'],
      ['exact', 'B', { b: 'x' }, 'otherwise'],
      ['exact', '', { '': 'x' }, 'x'],
      ['exact', 'ab', { 'a.': 'x' }, 'otherwise'],
      ['regex', 'ab', { a: 'x', '\\p{Lower}+': 'y', '.*': 'x' }, 'y'],
      ['Regex', 'YES', { '(?i)yes': 'x' }, 'x'],
      ['regex', 'any\nthing', { '^*$': 'x' }, 'x'],
    ];
    for (const [matching, result, targets, reached] of cases) {
      it(`${matching}: ${JSON.stringify(result)} against ${Object.keys(targets)}`, async () => {
        const first = giving(result, 'otherwise', { matching, ...jumps(targets) });
        const { path } = await run({ first, x: END, y: END, otherwise: END });
        assert.deepEqual(path, [`first=${result}`, `${reached}=`]);
      });
    }

    it('finds a module however the accents of its name are encoded', async () => {
      const { path } = await run({ first: giving('', 'cafe\u0301'), 'caf\u00e9': END });
      assert.deepEqual(path, ['first=', 'caf\u00e9=']);
    });

    it("ends the call at an unconnected jump, and skips Brekeke's unused slots", async () => {
      const slots = [{ when: '', to: '' }, { when: 'a' }];
      const { path, outcome } = await run({
        empty: giving('', 'a', { jumps: slots }),
        a: giving('a', 'end', { jumps: slots }),
        end: END,
      });
      assert.deepEqual([path, outcome], [['empty=', 'a=a'], 'completed']);
    });
  });

  it("lets the extension's properties override the flow's, and starts no sandbox", async () => {
    const caller = await stage.callFlow(
      { 'my.prompt': module('Prompt', { prompt: '{one}' }) },
      { properties: '# comment\r\n\r\n my.prompt.prompt = {<.which>}{medium} \r\nwhich=two' },
    );
    await stage.hears(caller, 'two');
    assert.equal(stage.site.leftovers().sandboxes, 0);
    await stage.finishedAs('completed');
    assert.deepEqual(stage.heard(caller), ['two', 'medium']);
  });

  describe('other flows', () => {
    before(() => {
      stage.addFlow('group$echo', {
        echo: script('say([$runner.getProperty("text"), $runner.getProperty(".wide")]);', 'last'),
        last: giving('from echo'),
      });
      stage.addFlow('valued', { a: giving('1') }, { resultValue: 'got [a]<.wide>' });
    });

    it('passes properties, keeps values as text, and returns the result', async () => {
      const properties = 'echo.text=[value]\nwide=<value.script2>';
      const { said, path } = await run({
        value: giving('x\nwide=[last]', 'jump'),
        jump: module('Jump to Flow', { flowname: 'other^Group$Echo', properties }, 'valued'),
        valued: module('@General$Jump to Flow', { flowname: 'valued', properties: 'wide=!' }),
      });
      assert.deepEqual(said, [['x\nwide=[last]', '']]);
      assert.deepEqual(path.slice(-3), ['jump=from echo', 'a=1', 'valued=got 1!']);
    });

    it('runs them from a script, with an array or with lines', async () => {
      const { said } = await run({
        main: script(`
          say($runner.exec("group$echo", ["echo.text=a=b\\nc", "wide=w"]));
          ivr.getFlowRunner().exec("group$echo", "echo.text=1\\nwide=2");
          $runner.exec("group$echo", null);
          say([$runner.getCurrentModule().name, $runner.getResult("last")]);`),
      });
      assert.deepEqual(said, [
        ['a=b\nc', 'w'],
        'from echo',
        ['1', '2'],
        [null, null],
        ['main', null],
      ]);
    });

    it('lets menus jump to each other for as long as the caller presses keys', async () => {
      stage.addFlow('menu', {
        ask: module('DTMF Input', { max_dtmf_length: 1 }, undefined, jumps({ 1: 'again' })),
        again: module('Jump to Flow', { flowname: 'menu' }),
      });
      await stage.extension({ type: 'flow', flow: 'menu', properties: 'ask.timeout=3600000' });
      const caller = stage.call();
      await stage.until('the answer', () => caller.answered);
      await caller.press(`${'1'.repeat(50)}2`);
      const { path } = await stage.finishedAs('completed');
      assert.equal(path.filter((step) => step === 'ask=1').length, 50);
    });
  });

  it('gives scripts the FlowRunner', async () => {
    const subs = [{ to: 'sub', label: 'First' }, '', 'other'];
    const { said, path, errors } = await run({
      before: giving('b', 'main'),
      main: script(
        `var r = $runner, current = r.getCurrentModule();
         say([ivr === $ivr, r === ivr.getFlowRunner(), /^flow/.test(r.getCurrentFlowName())]);
         say([r.getLastModuleName(), r.getResult("before"), r.getModuleResult("sub"), r.getResult("no")]);
         say([current.name, current.subs.size(), current.subs.get(0).label]);
         r.setModuleResult("before", 7); r.setModuleProperty("other", "number", "[before]");
         say([r.getModuleProperty("other", "number"), r.getModuleProperty("other", "timeout")]);
         say(r.replaceWithPropertiesAndResults("[before] <other.timeout> [no] <speak> <other.number>"));
         var list = []; r.set("list", list); r.setObject("same", list);
         say([r.execSub(1), r.execSub(2), r.execSub(9), list, ivr.getObject("same") === list]);
         r.remove("list"); r.setResult(true); say([r.get("list"), r.getResult(null)]);
         if (ivr.getRID().length === 36) return;
         say("not reached");`,
        undefined,
        { subs },
      ),
      sub: script('$runner.get("list").push("[before]"); $runner.setResult(1.5);', 'other'),
      other: module('Call Transfer'),
    });
    assert.deepEqual(errors, []);
    assert.deepEqual(said, [
      [true, true, true],
      ['before', 'b', '', null],
      ['main', 3, 'First'],
      ['[before]', '30000'],
      '7 30000 [no] <speak> [before]',
      ['1.5', null, null, ['[before]'], true],
      [null, 'true'],
    ]);
    assert.deepEqual(path, ['before=b', 'sub=1.5', 'main=true']);
  });

  it('gives a note no FlowRunner, and playAndInputEx its two timers', async () => {
    const caller = await stage.callScript(
      `ivr.stopPlaying(); say(ivr.getFlowRunner());
       say(ivr.playAndInputEx("{one}", 9, 3600000, 500, "#", true));`,
    );
    await stage.hears(caller, 'one');
    await caller.press('12');
    await caller.press('3', { toneMs: 900, gapMs: 0 });
    assert.deepEqual((await stage.finishedAs('completed')).said, [null, '12']);
  });

  it('gives scripts Java, and logs what they print', async () => {
    const { said } = await run({
      a: script('print(new java.util.ArrayList().size() + "ab".length());'),
    });
    assert.deepEqual(said, [2]);
  });

  it('cuts what a script logs or prints at 8,192 characters', async () => {
    // What is left is JSON, as the stage expects.
    const long = 'var text = "1" + " ".repeat(9000);';
    const { events } = await run({ a: script(`${long} print(text); ivr.getLogger().info(text);`) });
    const lines = events.filter(({ type }) => type === 'log');
    assert.deepEqual(
      lines.map(({ message }) => message.length),
      [8192, 8192],
    );
  });

  describe('errors', () => {
    it('goes to onError, also from a flow that it called', async () => {
      stage.addFlow('faulty', { bad: script('\nthrow new Error("oops");') });
      const { outcome, errors, path, said } = await run({
        jump: module('Jump to Flow', { flowname: 'faulty' }, 'end', { onError: 'mend' }),
        mend: script('say(/oops/.test($runner.getModuleProperty("jump", "error")));'),
        end: END,
      });
      assert.deepEqual(
        [outcome, said, path],
        ['completed', [true], ['bad failed', 'jump failed', 'mend=']],
      );
      assert.deepEqual(errors, ['flow "faulty", module "bad", line 2: Error: oops']);
    });

    const failures: [string, Record<string, object>, RegExp][] = [
      ['a jump to nowhere', { a: module('Answer', {}, 'b') }, /^flow "flow\d+": .*no module "b"/],
      [
        'an unknown type',
        { a: module('My$Thing') },
        /module "a": .*no module template "My\$Thing"/,
      ],
      ['a missing flow', { a: module('Jump to Flow', { flowname: 'x' }) }, /"a": .*no flow "x"/],
      [
        'a broken expression',
        { a: giving('', 'a', { matching: 'regex', ...jumps({ '(': 'a' }) }) },
        /"a": .*\(/,
      ],
      ['a broken shape', { a: { type: 'Answer', jumps: 'none' } }, /is broken: modules\.a\.jumps/],
      ['no start', {}, /no start module/],
      [
        'a loop that never waits, whatever onError says',
        { a: module('Prompt', { prompt: '' }, 'a', { onError: 'a' }) },
        /module "a": .*IVRD_LIMIT_MODULES_WITHOUT_WAIT/,
      ],
      [
        'a sub-module that runs itself',
        { a: script('$runner.execSub(1);', 'a', { subs: ['a'] }) },
        /IVRD_LIMIT_NESTING/,
      ],
    ];
    for (const [name, modules, message] of failures) {
      it(`fails the call for ${name}`, async () => {
        const caller = await stage.callFlow(modules);
        const { outcome, errors } = await stage.finished();
        assert.deepEqual([outcome, errors.length, stage.heard(caller)], ['failed', 1, ['apology']]);
        assert.match(errors[0], message);
      });
    }

    it('stops a flow that calls itself', async () => {
      stage.addFlow('self', { a: module('Jump to Flow', { flowname: 'self' }) });
      const { errors } = await run({ a: module('Jump to Flow', { flowname: 'self' }) });
      assert.match(errors.join(), /^flow "self", module "a": .*32 \(IVRD_LIMIT_NESTING\)$/);
    });

    it("goes to onError at a script's limit, so that the flow can still reach a person", async () => {
      const { outcome, errors } = await run({
        hog: script('var a = []; for (;;) a.push(new Array(100000).fill(1));', 'end', {
          onError: 'end',
        }),
        end: END,
      });
      assert.equal(outcome, 'completed');
      assert.match(errors.join(), /IVRD_LIMIT_SCRIPT_MEMORY_BYTES/);
    });
  });

  describe('the post-call script', () => {
    const postCall = `$runner.getLogger().info(JSON.stringify([$runner.getResult("a"), ivr.connected()]));`;

    it('runs once the call has ended', async () => {
      assert.deepEqual((await run({ a: giving('x') }, {}, { postCall })).said, [['x', false]]);
    });

    it('runs after a failure, when the caller has had the apology', async () => {
      const { said, events } = await run({ a: giving('x', 'nowhere') }, {}, { postCall });
      assert.deepEqual(said, [['x', false]]);
      assert.deepEqual(
        events.slice(-3).map(({ type }) => type),
        ['play', 'log', 'end'],
      );
    });
  });

  it('ends quietly when a menu of scripts goes round after the hang-up', async () => {
    const caller = await stage.callFlow({
      menu: script('ivr.playAndInput("{long}", 1, 5000, "#");', 'again'),
      again: giving('', 'menu'),
    });
    await stage.hears(caller, 'long');
    caller.hangUp();
    await stage.finishedAs('caller-hung-up');
  });
});
