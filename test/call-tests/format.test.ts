import assert from 'node:assert/strict';
import { parseCallTests } from '../../src/call-tests/format/call-test.js';
import { contains, equals } from '../../src/call-tests/format/patterns.js';
import { UserError } from '../../src/common/errors.js';

const parse = (yaml: string) => parseCallTests('t.yaml', yaml);
const withSteps = (...steps: string[]) =>
  `call: 1\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;

describe('the format of call tests', () => {
  const KEYS = {
    '007': '007',
    '#': '#',
    '*': '*',
    '*72': '*72',
    '#1': '#1',
    '1234#': '1234#',
    '1234 #': '1234#',
    '"#"': '#',
    '0b1': '0B1',
    '12345678901234567890123': '12345678901234567890123',
    '1 # sales': '1',
    '# # confirms': '#',
  };
  for (const [written, keys] of Object.entries(KEYS)) {
    it(`reads press: ${written}`, () => {
      const [{ steps }] = parse(withSteps(`press: ${written}`));
      assert.deepEqual(steps, [{ kind: 'press', who: 'caller', keys, line: 3 }]);
    });
  }

  it('keeps numbers as they are written', () => {
    const yaml =
      'call: 0120\nfrom: +15550100\nsteps: [hang up]\nsql:\n  - rows: [{ a: 1.50, b: null }]';
    const [{ setting, sql }] = parse(yaml);
    assert.deepEqual([setting.call, setting.from], ['0120', '+15550100']);
    assert.deepEqual(sql[0].rows, [{ a: '1.50', b: null }]);
  });

  it('reads a playlist with or without quotes and braces', () => {
    const yaml = withSteps(
      'hear: {a}{number:5} # why',
      'hear: "{a}"',
      'hear: a',
      'hear: (C:\\a.ul)',
    );
    const items = parse(yaml)[0].steps.map((step) => step.kind === 'hear' && step.items);
    assert.deepEqual(items, [['{a}', '{number:5}'], ['{a}'], ['{a}'], ['{a}']]);
  });

  it('takes a reply that is a structure for JSON', () => {
    const yaml = `${withSteps('hang up')}http:\n  - reply: { id: "007", vip: true, due: [1.5] }`;
    assert.equal(parse(yaml)[0].http[0].reply, '{"id":"007","vip":true,"due":[1.5]}');
  });

  it('reads several tests from one file', () => {
    const tests = parse(`---\nname: A\n${withSteps('hang up')}---\n${withSteps('hang up')}---\n`);
    assert.deepEqual(
      tests.map(({ name }) => name),
      ['A', 't.yaml:7'],
    );
  });

  const MISTAKES: [string, RegExp][] = [
    ['call: 1\nstep:\n  - hang up', /^t.yaml:2: step: unknown key; the keys here are .*steps/],
    [withSteps('hear: a', 'pres: 1'), /^t.yaml:4: unknown step "pres"; the steps are hear, press/],
    [withSteps('hangup'), /^t.yaml:3: unknown step "hangup"/],
    [withSteps('hang up: now'), /^t.yaml:3: "hang up" stands alone/],
    [withSteps('reach: a\n    reslt: 1'), /^t.yaml:4: reslt: unknown key/],
    [withSteps('hear: a\n    press: 1'), /^t.yaml:4: press: unknown key/],
    [withSteps('press: 1x'), /^t.yaml:3: press: keys are 0-9/],
    [withSteps('press:'), /^t.yaml:3: press: needs a value/],
    [withSteps('hear: {open'), /^t.yaml:3: hear: Malformed playlist/],
    [withSteps('wait: 5', 'hang up'), /^t.yaml:3: wait: write it like 500ms/],
    [withSteps('transfer: 1\n    target: busy'), /^t.yaml:4: target: must be one of: answers/],
    [withSteps('end: completed', 'hang up'), /^t.yaml:4: no step can follow "end"/],
    [withSteps('transfer: *98'), /^t.yaml:3: write "\*98" in quotes/],
    [`now: Monday\n${withSteps('hang up')}`, /^t.yaml:1: now: write it like 2026/],
    [`${withSteps('hang up')}never:\n  - press: 1`, /^t.yaml:5: only what the IVR does/],
    [`${withSteps('hang up')}sql:\n  - real: true\n    rows: []`, /^t.yaml:6: rows: cannot go/],
    [`${withSteps('hang up')}sql:\n  - rows: [[1]]`, /^t.yaml:5: rows: a row that is a list/],
    [`${withSteps('hang up')}---\nsteps: [hang up]`, /^t.yaml:5: a test needs "call/],
    ['call: 1\ncall: 2\nsteps: [hang up]', /^t.yaml:2: not valid YAML: Map keys must be unique/],
    ['call: 1\nsteps:\n\t- hang up', /^t.yaml:3: not valid YAML: Tabs/],
    ['call: 1\nsteps: []', /^t.yaml:2: steps: needs at least one step/],
    ['# nothing\n', /^t.yaml:1: there is no test in it/],
  ];
  for (const [yaml, message] of MISTAKES) {
    it(`reports ${message.source.slice(1)}`, () => {
      assert.throws(() => parse(yaml), UserError);
      assert.throws(() => parse(yaml), { message });
    });
  }

  it('lets ... stand for any text', () => {
    assert.ok(equals('order 12 of 30', 'order ... of 30'));
    assert.ok(!equals('order 12 of 300', 'order ... of 30'));
    assert.ok(!equals('aba', 'ab...ba'));
    assert.ok(contains('SELECT a\n  FROM t WHERE b =  ? ', 'from T ... b=?'));
    assert.ok(!contains('SELECT a FROM t', 'from u'));
  });
});
