import assert from 'node:assert/strict';
import { DEFAULT_LIMITS } from '../../src/common/limits.js';
import { checkDefinitions, describeProblem } from '../../src/flows/check/index.js';
import { Folders } from '../../src/prompts/folders.js';
import { Prompts } from '../../src/prompts/prompts.js';
import { jumps, module } from '../calls/stage/modules.js';
import { Site } from '../calls/stage/site.js';
import { Workspace } from '../cli/workspace.js';

const END = module('Disconnect');
const ask = (more: object, next?: string) => module('DTMF Input', {}, next, more);

describe('the validator', () => {
  let site: Site;
  before(async () => {
    site = new Site();
    site.dropPrompt('extensions/7/own.wav', 400);
    await site.start();
    site.insert('notes', { name: 'lib', source: 'function f() {}' });
    site.insert('extensions', { number: '7', type: 'script', note: 'lib', function_name: 'f' });
    const main = { start: 'p', modules: { p: module('Prompt') } };
    site.insert('flows', { name: 'main', definition: JSON.stringify(main) });
    const template = { script: '1', properties: [{ name: 'code', rule: '\\d+' }] };
    site.insert('module_templates', { name: 'My$T', definition: JSON.stringify(template) });
    await site.service.store.reload();
  });
  after(() => site.remove());

  async function assertProblems(rows: object, expected: RegExp[]) {
    const where = { dataDir: site.path('data'), soundsDir: site.path('sounds'), fileRoots: [] };
    const limits = DEFAULT_LIMITS;
    const prompts = new Prompts(new Folders(where), limits);
    const found = await checkDefinitions(site.service.store.definitions, rows, { limits, prompts });
    const lines = found.map(describeProblem);
    assert.equal(lines.length, expected.length, lines.join('\n'));
    expected.forEach((pattern, index) => assert.match(lines[index], pattern));
  }

  const row = (definition: object | string) => ({
    tenant: '-',
    name: 'x',
    definition: typeof definition === 'string' ? definition : JSON.stringify(definition),
  });

  const flows: [string, Record<string, object>, ...RegExp[]][] = [
    ['a plain flow', { a: module('Prompt', { prompt: '{one}{own}{digits:[a]}[a]' }, 'b'), b: END }],
    [
      'a module named with its accent apart',
      {
        a: module('Reset Retry Counter', { counter: 'cafe\u0301' }, 'caf\u00e9'),
        'caf\u00e9': module('My$T', { code: '[cafe\u0301]' }),
      },
    ],
    [
      'a jump to nowhere',
      { a: ask(jumps({ 1: 'c' }), 'a') },
      /^error: flow "x", module "a": it leads to "c"/,
    ],
    ['an onError to nowhere', { a: ask({ onError: 'c' }) }, /^error: .*leads to "c"/],
    [
      'a missing flow',
      { a: module('Jump to Flow', { flowname: 'y' }) },
      /^error: .*flowname: there is no flow "y"/,
    ],
    ['a missing template', { a: module('My$U') }, /^error: .*no module template "My\$U"/],
    ['a broken rule', { a: module('My$T', { code: 'x' }) }, /^error: .*code: .*breaks its rule/],
    ['a value that only a call can tell', { a: module('My$T', { code: '[a]' }) }],
    [
      'a broken expression',
      { a: ask({ matching: 'regex', ...jumps({ '[': 'a' }) }) },
      /^error: .*\[/,
    ],
    [
      'a syntax error',
      { a: module('Script', { script: '\nvar = 1' }) },
      /^error: .*"a", script, line 2: /,
    ],
    [
      'a broken condition',
      { a: module('DTMF Input', { condition: 'val ==' }) },
      /^error: .*condition, line/,
    ],
    ['a malformed playlist', { a: module('Prompt', { prompt: '{one' }) }, /^error: .*Malformed/],
    [
      'broken hours',
      { a: module('Business Hours', { hours: 'Mun 9:00-10:00' }, 'b'), b: END },
      /^error: .*Mun/,
    ],
    [
      'a missing prompt',
      { a: module('Prompt', { prompt: '{one}{nine}' }) },
      /^warning: .*\{nine\} was not found/,
    ],
    [
      'a misspelt property',
      { a: module('Prompt', { promt: '{one}' }) },
      /^warning: .*promt: Prompt has no such/,
    ],
    ['a misspelt key', { a: ask({ nxet: 'a' }) }, /^warning: .*"nxet" means nothing/],
    [
      'an unreachable module',
      { a: ask({ subs: ['b'] }), b: END, c: END },
      /^warning: .*"c": no call can reach/,
    ],
    [
      'a menu with no way out',
      { a: ask(jumps({ 1: 'b' })), b: END },
      /^warning: .*no input or an unexpected key .*hangs up/,
    ],
    [
      'a menu with a catch-all',
      { a: ask({ matching: 'regex', ...jumps({ '^*$': 'b' }) }), b: END },
    ],
    ['a transfer that can fail', { a: module('Call Transfer') }, /^warning: .*"false" .*hangs up/],
    [
      'a loop with no wait',
      { a: module('Answer', {}, 'b'), b: module('Script', { script: 'n++' }, 'a') },
      /^warning: .*never waits on the caller: a -> b -> a/,
    ],
  ];
  for (const [name, modules, ...expected] of flows) {
    it(`${expected.length > 0 ? 'reports' : 'accepts'} ${name}`, () =>
      assertProblems({ flows: [row({ start: 'a', modules })] }, expected));
  }

  it('reports broken JSON by its line, and a missing start', async () => {
    await assertProblems({ flows: [row('{\n"modules": {},\n}')] }, [/not valid JSON: .*line 3/]);
    const unquoted = '{\n"start": "a",\n"description": hello,\n"modules": {}\n}';
    await assertProblems({ flows: [row(unquoted)] }, [/JSON: Unexpected token 'h' on line 3$/]);
    await assertProblems({ flows: [row('```json\n{}\n```')] }, [/token '`' on line 1$/]);
    await assertProblems({ flows: [row({})] }, [/modules: must be an object with each module/]);
    await assertProblems({ flows: [row({ start: 'z', modules: {} })] }, [/"z", is no module/]);
  });

  it('warns of a method that ivr lacks', async () => {
    const source = 'function f(ivr) {\nivr.plya("");\nivr.dropCall(); ivr.toString(); x.plya(); }';
    await assertProblems({ notes: [{ tenant: '-', name: 'n', source }] }, [
      /^warning: .*line 2: ivr has no method plya$/,
    ]);
  });

  it('takes a chain of 5,000 modules, and no more', async () => {
    const chain = (length: number) => {
      const next = (index: number) => (index + 1 < length ? `m${index + 1}` : undefined);
      const entries = Array.from({ length }, (_, i) => [`m${i}`, module('Answer', {}, next(i))]);
      return { flows: [row({ start: 'm0', modules: Object.fromEntries(entries) })] };
    };
    await assertProblems(chain(5000), []);
    await assertProblems(chain(5001), [/IVRD_LIMIT_FLOW_MODULES/]);
  });

  it("reads a note's references and Java classes", () => {
    const source = `function main(ivr) {
      ivr.exec("lib", "g", "");
      ivr.exec("none", "f", "");
      ivr.play("{nine}");
      new java.io.File("x");
    }`;
    return assertProblems({ notes: [{ tenant: 'acme', name: 'n', source }] }, [
      /^error: tenant "acme", note "n", line 5: .*java\.io\.File/,
      /^error: .*line 2: the note "lib" has no function "g"; it has f/,
      /^error: .*line 3: there is no note "none"/,
      /^warning: .*line 4: .*\{nine\}/,
    ]);
  });

  it('checks templates', () => {
    const properties = [
      { name: 'a', rule: '(' },
      { name: 'b', rule: '\\d', default: 'x' },
    ];
    return assertProblems({ moduleTemplates: [row({ flow: 'none', properties })] }, [
      /^error: template "x": there is no flow "none"/,
      /^error: .*property "a": .*\(/,
      /^error: .*property "b": .*breaks its rule/,
    ]);
  });

  it('checks extensions', () => {
    const base = { tenant: '-', number: '1', autoAnswer: true, language: 'en' };
    const extensions = [
      { ...base, type: 'script', note: 'lib', functionName: 'g', fallback: '1 2' },
      { ...base, type: 'flow', flow: 'none' },
      { ...base, type: 'flow', flow: 'main', properties: 'p.stop_by_dtmf=si\nq.prompt=\nwide=1' },
      { ...base, type: 'menu' },
    ];
    return assertProblems({ extensions }, [
      /^error: extension 1: its fallback/,
      /^error: .*no function "g"/,
      /^error: .*no flow "none"/,
      /^error: extension 1, p\.stop_by_dtmf: /,
      /^warning: extension 1, q\.prompt: .*no such module/,
      /^error: .*"menu"/,
    ]);
  });
});

describe('ivrd check', () => {
  it('passes the examples, and exits with 1 only for an error', async () => {
    const site = new Workspace();
    try {
      await site.run(['init', '--examples']);
      assert.deepEqual(await site.run(['check']), {
        code: 0,
        stdout: 'Checked 6 extensions, 3 notes, 6 flows, 0 templates: all is well.\n',
        stderr: '',
      });
      site.addScript('1', 'ivr.play("{nine}");');
      assert.equal((await site.run(['check'])).code, 0);
      site.addScript('2', 'ivr.play(“{one}”);');
      const { code, stdout } = await site.run(['check']);
      assert.equal(code, 1);
      assert.match(stdout, /^error: note "2", line 1: .*typographic quote[^]*1 error, 1 warning/);
    } finally {
      site.remove();
    }
  });
});
