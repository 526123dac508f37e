import assert from 'node:assert/strict';
import { jumps, module, script } from '../calls/stage/modules.js';
import { SimulatedExchange } from '../calls/stage/simulated-exchange.js';
import { Stage } from '../calls/stage/stage.js';

const PROPERTIES = [
  { name: 'code', type: 'text', default: '12', rule: '\\d{2,4}' },
  { name: 'greeting', type: 'prompt', default: '{one}' },
  { name: 'loud', type: 'yes-no', default: 'no' },
  { name: 'size', type: 'selection', rule: 'Small;Large', default: 'Small' },
  { name: 'notes', type: 'text-area' },
];

describe('module templates', () => {
  const stage = new Stage(new SimulatedExchange());
  const add = (name: string, template: object, tenant = '-') =>
    stage.site.insert('module_templates', { tenant, name, definition: JSON.stringify(template) });

  before(() => {
    add('Shop$Order', {
      properties: PROPERTIES,
      script: `var names = ["code", "loud", "size", "notes"];
        $ivr.play($runner.getProperty("greeting"));
        $runner.setResult(names.map(function (name) { return $runner.getProperty(name); }).join("|"));`,
    });
    add('Shop$Broken', { script: '\n\nundefinedName();' });
    add('Shop$Private', { script: '' }, 'acme');
  });

  it('runs a script with defaults, and with values in their proper spelling', async () => {
    const own = { code: '[source]', greeting: '{two}', loud: 'Yes', size: ' large', notes: 'a\nb' };
    const caller = await stage.callFlow({
      source: script('$runner.setResult(345);', 'defaults'),
      defaults: module('shop$order', {}, 'own'),
      own: module('site^Shop$Order', own),
    });
    const { path } = await stage.finishedAs('completed');
    assert.deepEqual(path.slice(1), ['defaults=12|no|Small|', 'own=345|yes|Large|a\nb']);
    assert.deepEqual(stage.heard(caller), ['one', 'two']);
  });

  const refusals: [object, RegExp][] = [
    [{ code: '12345' }, /code is "12345", which breaks its rule/],
    [{ size: 'Huge' }, /size is "Huge", but must be one of: Small, Large/],
    [{ loud: 'perhaps' }, /loud must be/],
  ];
  for (const [properties, message] of refusals) {
    it(`refuses ${JSON.stringify(properties)} before it runs`, async () => {
      const caller = await stage.callFlow({ order: module('Shop$Order', properties) });
      assert.match((await stage.finished()).errors.join(), message);
      assert.deepEqual(stage.heard(caller), ['apology']);
    });
  }

  it("names the module and the template's line in an error", async () => {
    await stage.callFlow({ a: module('Shop$Broken') });
    const { errors } = await stage.finished();
    assert.match(errors.join(), /^flow "flow\d+", module "a": template "Shop\$Broken", line 3: /);
  });

  it("does not find another tenant's template, even by its prefix", async () => {
    await stage.callFlow({ a: module('acme^Shop$Private') });
    assert.match((await stage.finished()).errors.join(), /no module template/);
  });

  it('runs a flow, whose overrides are the properties', async () => {
    stage.addFlow(
      'greet',
      { say: module('Prompt', { prompt: '{one}' }) },
      { resultValue: '<.mood>' },
    );
    add('Shop$Greet', {
      flow: 'greet',
      properties: [
        { name: 'say.prompt', type: 'prompt' },
        { name: 'mood', default: 'glad' },
      ],
    });
    const caller = await stage.callFlow({ a: module('Shop$Greet', { 'say.prompt': '{three}' }) });
    assert.equal((await stage.finishedAs('completed')).path.at(-1), 'a=glad');
    assert.deepEqual(stage.heard(caller), ['three']);
  });

  it('holds a module to the conditions and matching that its template fixes', async () => {
    const template = {
      script: '$runner.setResult("ok");',
      matching: 'regex',
      jumps: [{ when: 'fail.*' }, { when: 'o.' }],
    };
    add('Shop$Fixed', { ...template, modifyMatching: 'False', modifyConditions: false });
    add('Shop$Free', template);
    const own = { matching: 'exact', ...jumps({ ok: 'first', other: 'second' }) };
    for (const [type, reached] of [
      ['Shop$Fixed', 'second='],
      ['Shop$Free', 'first='],
    ]) {
      const end = module('Disconnect');
      await stage.callFlow({ a: module(type, {}, undefined, own), first: end, second: end });
      assert.equal((await stage.finishedAs('completed')).path.at(-1), reached);
    }
  });
});
