import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readArchive, writeArchive } from '../../src/flows/bivr/archive.js';
import { encodeFileName } from '../../src/flows/bivr/row-name.js';
import { parseFlow, parseTemplate } from '../../src/flows/definition.js';
import * as samples from './bivr-samples.js';
import { MAIN_FILE, OPTIONS, pack, shop, slot, TEMPLATE_FILE, unpack } from './bivr-samples.js';

const FILE = 'flows/@flow_f.txt';
const read = (files) => readArchive(pack(files), OPTIONS);
const write = (archive) =>
  unpack(writeArchive({ flows: [], templates: [], icons: [], ...archive }));
const asJson = (value) => JSON.parse(JSON.stringify(value));

const MENU = {
  start: 'ask',
  modules: {
    ask: { type: 'DTMF Input', jumps: [{ when: '*', to: 'web' }], next: 'end' },
    web: { type: 'HTTP Request', properties: { url: 'x' }, next: 'end', onError: 'ask' },
    end: { type: 'Disconnect' },
  },
};
const exportMenu = () => write({ flows: [{ name: 'f', flow: MENU }] });

describe('A .bivr archive from Brekeke', () => {
  it('reads as clean JSON, with only the remainder kept apart', () => {
    const { flows, templates } = read(shop());
    const position = { x: 0, y: 0 };
    assert.deepEqual(flows[0].flow, {
      start: '受付',
      modules: {
        受付: {
          type: 'acme^Menus$Ask',
          properties: { prompt: '<speak>ようこそ</speak>' },
          matching: 'regex',
          jumps: [
            { when: '' },
            { when: '^1$', to: 'sales', label: 'Sales' },
            { when: '^*$', to: 'crm' },
            { when: '' },
          ],
          subs: [{}],
          position: { x: -120, y: -7 },
        },
        sales: {
          type: 'Jump to Flow',
          properties: { flowname: 'acme^shop$Sales', properties: '# none\r\n' },
          position,
        },
        crm: {
          type: 'Crm$Look up',
          matching: 'exact',
          position,
          brekeke: { kept: { memo: { pinned: true } } },
        },
      },
    });
    const { color, icon, properties, modifySubs, modifyConditions } = templates[0].template;
    assert.deepEqual(
      [color, icon, properties, modifySubs, modifyConditions],
      [
        '#3366cc',
        '電話.png',
        [{ name: 'prompt', label: 'Prompt', type: 'prompt' }],
        false,
        undefined,
      ],
    );
  });

  it('is written back with the same values, empty folders and icons included', () => {
    assert.deepEqual(write(read(shop())), shop());
  });

  it('takes edits made in ivrd over what was kept', () => {
    const files = shop();
    files[MAIN_FILE].name = 'acme^shop$Main';
    files[MAIN_FILE].modules.crm = samples.brekekeModule('crm', '@Odd$Answer', {
      params: { n: 1 },
    });
    const archive = read(files);
    assert.deepEqual(write(archive), files);

    archive.flows[0].name = 'f';
    const edit = { type: 'A$B', matching: 'exact', properties: { n: '2' } };
    Object.assign(archive.flows[0].flow.modules.crm, edit);
    archive.templates[0].template.color = '#000010';
    archive.templates[1].name = 'New$Used';
    const { [FILE]: flow, [TEMPLATE_FILE]: list } = write(archive);
    assert.equal(flow.name, 'f');
    assert.deepEqual(flow.modules.crm, samples.brekekeModule('crm', 'A$B', { params: { n: '2' } }));
    assert.equal(list.categoryList[1].moduleList[0].color, 16);
    assert.equal(list.categoryList[2].name, 'New');
  });

  it('survives the round trip whatever its values are', () => {
    const text = fc.oneof(fc.constantFrom('', ' a ', '^*$', '1'), fc.string({ unit: 'grapheme' }));
    const odd = (usual) => fc.oneof({ weight: 4, arbitrary: usual }, fc.jsonValue({ maxDepth: 2 }));
    const some = (fields, requiredKeys = []) => {
      const entries = Object.entries({ ...fields, extra: text }).map(([key, value]) => {
        return [key, requiredKeys.includes(key) ? value : odd(value)];
      });
      return fc.record(Object.fromEntries(entries), { requiredKeys });
    };
    const few = (fields) => fc.array(some(fields), { maxLength: 3 });
    const names = fc.constantFrom('a', 'B', '受付', ' x ', '1', 'constructor');
    const module = some({
      ...{ name: names, description: text, matchingmethod: fc.nat(2) },
      type: fc.constantFrom('@General$Script', '@IVR$Reject', '@X$Prompt', '@CCS$Odd', 't^A$B'),
      layout: some({ x: fc.integer(), y: fc.integer() }),
      params: fc.dictionary(names, text),
      next: few({ condition: text, label: text, nextModuleName: text }),
      subs: few({ moduleName: text, label: text }),
    });
    const settings = { start: text, desc: text, resultValue: text, postCallAction: text };
    const flow = some({ ...settings, layout: some({}), modules: fc.dictionary(names, module) }, [
      'modules',
    ]);
    const template = some({
      ...{ desc: text, color: fc.integer(), iconFile: text, value: text },
      ...{ matchingmethod: fc.nat(1), isConditionModify: fc.nat(2), isSubModify: fc.nat(1) },
      params: few({ name: text, variable: text, rule: text, type: fc.nat(8) }),
      jumps: few({ condition: text, label: text, comment: text }),
      subs: few({ label: text }),
    });
    const flowName = fc.constantFrom('Jump', 'a$b c%', `組$${'長'.repeat(250)}`);

    const property = fc.property(flowName, flow, template, (name, flow, template) => {
      const moduleList = [{ ...template, type: 't^A$B' }];
      const files = asJson({
        [`flows/@flow_${encodeFileName(name)}.txt`]: { ...flow, name },
        [TEMPLATE_FILE]: { categoryList: [{ name: 'A', type: 2, moduleList }], version: 1 },
      });
      assert.deepEqual(write(asJson(read(files))), files);
    });
    fc.assert(property, { seed: 21, numRuns: 200 });
  });
});

describe("A .bivr archive of ivrd's own flows", () => {
  it("has Brekeke's types, a catch-all jump for next, and a place for each module", () => {
    const { ask, web, end } = exportMenu()[FILE].modules;
    assert.deepEqual(ask.next, [slot('^\\*$', 'web'), slot('^.*$', 'end', 'Next')]);
    assert.equal(ask.matchingmethod, 1);
    assert.equal(end.type, '@IVR$Disconnect');
    assert.equal(new Set([ask, web, end].map(({ layout }) => `${layout.x},${layout.y}`)).size, 3);
  });

  it("connects next to a template's remaining outputs when its conditions are fixed", () => {
    const template = { script: '', modifyConditions: false, jumps: [{ when: 'y' }, { when: 'n' }] };
    const modules = { m: { type: 'A$B', jumps: [{ when: 'y', to: 'yes' }], next: 'no' } };
    const files = write({
      flows: [{ name: 'f', flow: { modules } }],
      templates: [{ name: 'A$B', template }],
    });
    assert.deepEqual(files[FILE].modules.m.next, [slot('y', 'yes'), slot('n', 'no')]);
    assert.deepEqual(read(files).flows[0].flow, { modules });
  });

  it('takes edits made in Brekeke over what was kept', () => {
    const files = exportMenu();
    const { ask, web } = files[FILE].modules;
    ask.next[1].nextModuleName = 'web';
    web.layout = { x: 5, y: 6 };
    const { modules } = read(files).flows[0].flow;
    assert.deepEqual(modules.ask, {
      type: 'DTMF Input',
      matching: 'regex',
      jumps: [
        { when: '^\\*$', to: 'web' },
        { when: '^.*$', to: 'web', label: 'Next' },
      ],
    });
    assert.deepEqual(modules.web, { ...MENU.modules.web, position: { x: 5, y: 6 } });
  });

  it('is read back as the same flows and templates', () => {
    const text = fc.oneof(fc.constantFrom('', '*', '1'), fc.string({ unit: 'grapheme' }));
    const name = fc.constantFrom('a', 'B', '受付', '1', 'constructor');
    const some = (fields, requiredKeys = []) => {
      return fc.record({ ...fields, extra: fc.jsonValue({ maxDepth: 1 }) }, { requiredKeys });
    };
    const few = (...fields) => fc.array(some(...fields), { maxLength: 3 });
    const matching = fc.constantFrom('exact', 'regex');
    const type = fc.constantFrom('Call Transfer', 'HTTP Request', '@IVR$Prompt', 't^A$B', 'C$D');
    const coordinate = fc.integer().map((value) => value / 4);
    const module = some(
      {
        ...{ type, matching, description: text, next: name, onError: name },
        properties: fc.dictionary(name, text),
        jumps: few({ when: text, to: name, label: text }, ['when']),
        subs: few({ to: name, label: text }),
        position: some({ x: coordinate, y: coordinate }, ['x', 'y']),
      },
      ['type'],
    );
    const settings = { start: name, name, description: text, resultValue: text, postCall: text };
    const flow = some({ ...settings, modules: fc.dictionary(name, module) }, ['modules']);
    const template = some({
      ...{ script: text, flow: name, icon: text, matching, modifyMatching: fc.boolean() },
      ...{ modifyConditions: fc.boolean(), color: fc.constantFrom('#A0B1C2', '#000000', 'red') },
      properties: few({ name, default: text, type: fc.constantFrom('text', 'flow') }, ['name']),
      jumps: few({ when: text, comment: text }, ['when']),
    });

    const property = fc.property(flow, template, (flow, template) => {
      const archive = {
        flows: [{ name: 'f', flow: parseFlow(JSON.stringify(flow)) }],
        templates: [{ name: 'A$B', template: parseTemplate(JSON.stringify(template)) }],
        icons: [],
      };
      assert.deepEqual(readArchive(writeArchive(archive), OPTIONS), { ...archive, skipped: [] });
    });
    fc.assert(property, { seed: 22, numRuns: 200 });
  });
});
