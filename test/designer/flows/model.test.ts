import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { moduleTypesOf } from '../../../src/admin/flows/module-types.js';
import { copyModules, pasteModules } from '../../../src/designer/flows/model/clipboard.js';
import * as edits from '../../../src/designer/flows/model/edits.js';
import { arrange, freePlace, placeUnplaced } from '../../../src/designer/flows/model/layout.js';
import { marksOf } from '../../../src/designer/flows/model/marks.js';
import { portsOf } from '../../../src/designer/flows/model/ports.js';
import { renameModules } from '../../../src/designer/flows/model/rename.js';
import { findModules } from '../../../src/designer/flows/model/search.js';
import { Types } from '../../../src/designer/flows/model/types.js';
import { parseFlow } from '../../../src/flows/definition.js';
import { keyOf } from '../../../src/store/cells.js';
import { EMPTY_TABLES, Snapshot } from '../../../src/store/reload/snapshot.js';

const order = {
  tenant: '-',
  name: 'Shop$Order',
  definition: JSON.stringify({
    script: '1',
    jumps: [{ when: 'known', label: 'Known' }, { when: '' }, { when: 'unknown' }],
    modifyConditions: false,
  }),
};
const module_templates = new Map([[keyOf('-', order.name), order]]);
const types = new Types(moduleTypesOf(new Snapshot({ ...EMPTY_TABLES, module_templates }), '-'));
const guide = parseFlow(readFileSync('examples/flows/test.json', 'utf8'));

const labels = (module) => portsOf(module, types.find(module.type)).map(({ label }) => label);
const rename = (flow, from, to) => renameModules(flow, types, new Map([[from, to]]));

describe("The designer's model", () => {
  it('finds a type under each spelling that the runner takes', () => {
    assert.equal(types.find('@IVR$call transfer').name, 'Call Transfer');
    assert.equal(types.find('Transfer').name, 'Call Transfer');
    assert.equal(types.find('acme^shop$order').name, 'Shop$Order');
    assert.equal(types.find('Shop$Other'), undefined);
  });

  it('offers the outputs that a module can use', () => {
    assert.deepEqual(labels({ type: 'Answer' }), ['Next', 'On error']);
    assert.deepEqual(labels({ type: 'Disconnect' }), ['On error']);
    assert.deepEqual(labels({ type: 'Call Transfer' }), ['Succeeded', 'Failed', 'On error']);
    assert.deepEqual(labels({ type: 'Shop$Order' }), ['Known', 'unknown', 'On error']);
    const jumps = [{ when: '' }, { when: '1' }, { when: '', to: 'again' }];
    assert.deepEqual(labels({ type: 'Lost$Type', jumps, subs: [{}, { to: 'x' }] }), [
      '1',
      '(empty)',
      'Otherwise',
      'Sub 2',
      'On error',
    ]);
  });

  it("connects by slot, where a template fixes the conditions, and keeps a slot's keys", () => {
    const jumps = [{ when: 'old', note: 'kept' }];
    const flow = { modules: { a: { type: 'Shop$Order', jumps }, b: { type: 'Answer' } } };
    const { modules } = edits.connect(flow, types, { module: 'a', port: 'jump:2' }, 'b');
    assert.deepEqual(modules.a.jumps, [
      { when: 'known', label: 'Known', note: 'kept' },
      { when: '' },
      { when: 'unknown', to: 'b' },
    ]);
  });

  it('adds the jump for a result that a hand-written flow left out', () => {
    const flow = { modules: { a: { type: 'Call Transfer' } } };
    const { modules } = edits.connect(flow, types, { module: 'a', port: 'result:false' }, 'a');
    assert.deepEqual(modules.a.jumps, [{ when: 'false', label: 'Failed', to: 'a' }]);
  });

  it('cuts the connections to a deleted module, and leaves their slots', () => {
    const flow = edits.removeModules(guide, ['18x', 'end']);
    assert.equal('start' in flow, false);
    assert.deepEqual(flow.modules.xfer.jumps[0], { when: 'true', label: 'Succeeded' });
    assert.equal(flow.modules.input, guide.modules.input);
  });

  it('refuses names that are taken or could not be referred to', () => {
    for (const name of ['', ' ans ', 'a[1]', '__proto__']) {
      assert.ok(edits.nameProblem(guide, name), name);
    }
    assert.equal(edits.nameProblem(guide, 'constructor'), undefined);
    assert.equal(edits.nameProblem(guide, 'ans', 'ans'), undefined);
  });

  it('renames a module wherever the flow refers to it, and nowhere else', () => {
    const named = (name, inScript = name) => ({
      start: name,
      resultValue: `[${name}]`,
      postCall: `$runner.getResult("${name}")`,
      modules: {
        [name]: { type: 'Retry Counter', next: name, brekeke: { was: 'n' } },
        'n.b': { type: 'Lost$Type', subs: [{}, { to: name }], properties: { x: `[[${name}]]` } },
        say: {
          type: 'Prompt',
          onError: name,
          properties: { prompt: `[${name}] <${name}.retry_count> <n.b.x> <.n> [nn] <n a="b.c"> n` },
        },
        reset: { type: 'Reset Retry Counter', properties: { counter: name } },
        run: {
          type: 'Script',
          jumps: [{ when: 'n', to: name }],
          properties: {
            script: `// $runner.getResult('n')
              a[n] = "n" + r.getModuleProperty('${inScript}', 'n') + $runner.getResult('n' + 1);
              $runner.replaceWithPropertiesAndResults("[${name}]"); "unfinished`,
          },
        },
      },
    });
    assert.deepEqual(rename(named('n'), 'n', "it's"), named("it's", "it\\'s"));
  });

  it('pastes under new names, which the pasted modules then use', () => {
    const flow = arrange(guide, types);
    const copied = copyModules(flow, ['input', 'xfer']);
    const pasted = pasteModules(flow, types, copied, { x: 500, y: 20 });
    const { input2, xfer2, xfer } = pasted.flow.modules;
    assert.deepEqual(pasted.names, ['input2', 'xfer2']);
    assert.deepEqual([input2.next, input2.position], ['xfer2', { x: 500, y: 20 }]);
    assert.deepEqual(xfer2.properties, { number: '[input2]', timeout: '<input2.timeout>' });
    assert.deepEqual(
      xfer2.jumps.map(({ to }) => to),
      [undefined, 'input2'],
    );
    assert.equal(xfer, flow.modules.xfer);
  });

  it('lays a flow out downwards from its start, and moves nothing that had a place', () => {
    const flow = placeUnplaced(guide, types);
    const tops = Object.values(flow.modules).map(({ position }) => position.y);
    assert.deepEqual(tops, [0, 130, 260, 390, 520]);
    assert.equal(placeUnplaced(flow, types), flow);
    assert.equal(freePlace(flow, types, { x: 20, y: 300 }).y, 650);

    const more = { ...flow, modules: { ...flow.modules, late: { type: 'Answer' } } };
    assert.equal(placeUnplaced(more, types).modules.late.position.y, 650);
  });

  it('lays an ending out below the longest way to it', () => {
    const modules = {
      ask: { type: 'Script', next: 'one', onError: 'end' },
      one: { type: 'Answer', next: 'two' },
      two: { type: 'Script', next: 'end', onError: 'one' },
      end: { type: 'Disconnect' },
    };
    const laidOut = Object.values(arrange({ start: 'ask', modules }, types).modules);
    assert.deepEqual(
      laidOut.map(({ position }) => position.y),
      [0, 130, 260, 390],
    );
  });

  for (const count of [300, 5000]) {
    it(`gives each module in a chain of ${count} a place of its own`, () => {
      const chain = Array.from({ length: count }, (_, n) => {
        return [`m${n}`, { type: 'Answer', next: `m${n + 1}`, onError: 'm0' }];
      });
      const { modules } = arrange({ start: 'm0', modules: Object.fromEntries(chain) }, types);
      assert.equal(new Set(Object.values(modules).map(({ position }) => position.y)).size, count);
    });
  }

  it('finds modules by name first, then by what they hold', () => {
    assert.deepEqual(findModules(guide, 'INPUT'), ['input', 'xfer']);
  });

  it('puts each count on the connection that its result takes', () => {
    const jumps = [{ when: '[12]', to: 'b' }];
    const a = { type: 'DTMF Input', matching: 'regex', jumps, next: 'b', onError: 'b' };
    const counts = [{ result: '1' }, { result: '2' }, { result: '3' }, { failed: true }].map(
      (way) => ({ from: 'a', to: 'b', count: 5, ...way }),
    );
    const { connections } = marksOf({ modules: { a } }, types, { counts });
    assert.deepEqual(Object.fromEntries(connections), {
      'jump:0 a': { count: 10 },
      'next a': { count: 5 },
      'onError a': { count: 5 },
    });
  });
});
