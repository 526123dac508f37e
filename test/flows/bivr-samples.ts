import { unzipSync, zipSync } from 'fflate';
import { DEFAULT_LIMITS } from '../../src/common/limits.js';

export const OPTIONS = { limits: DEFAULT_LIMITS, tenant: '-' };
export const PNG = Buffer.from('89504e470d0a1a0a00fffe', 'hex');
export const MAIN_FILE = 'flows/@flow_shop%24%4Dain.txt';
export const TEMPLATE_FILE = '@module_template.txt';

export function slot(condition = '', nextModuleName = '', label = '') {
  return { condition, label, nextModuleName };
}

export function brekekeModule(name: string, type: string, fields = {}) {
  const usual = { layout: { x: 0, y: 0 }, next: [], subs: [], description: '', params: {} };
  return { ...usual, name, type, matchingmethod: 0, ...fields };
}

export function brekekeFlow(name: string, modules: { name: string }[], fields = {}) {
  return {
    ...{ layout: {}, resultValue: '', postCallAction: '', desc: '', name },
    start: modules[0]?.name ?? '',
    modules: Object.fromEntries(modules.map((module) => [module.name, module])),
    ...fields,
  };
}

function brekekeTemplate(type: string, fields = {}) {
  return {
    ...{ type, desc: '', color: 0x3366cc, iconFile: '', value: '$runner.setResult("1");' },
    ...{ params: [], jumps: [], subs: [], matchingmethod: 0 },
    ...{ isMatchingMethodModify: 0, isConditionModify: 0, isSubModify: 0 },
    ...fields,
  };
}

/** The files of a small site, as Brekeke would export it. */
export function shop() {
  const main = brekekeFlow('shop$Main', [
    brekekeModule('受付', 'acme^Menus$Ask', {
      layout: { x: -120, y: -7 },
      next: [slot(), slot('^1$', 'sales', 'Sales'), slot('^*$', 'crm'), slot()],
      subs: [{ moduleName: '', label: '' }],
      params: { prompt: '<speak>ようこそ</speak>' },
      matchingmethod: 1,
    }),
    brekekeModule('sales', '@General$Jump to Flow', {
      params: { flowname: 'acme^shop$Sales', properties: '# none\r\n' },
    }),
    brekekeModule('crm', 'Crm$Look up', { memo: { pinned: true } }),
  ]);
  const ask = brekekeTemplate('Menus$Ask', {
    color: -13408564,
    iconFile: '電話.png',
    params: [{ name: 'prompt', label: 'Prompt', variable: '', rule: '', comment: '', type: 2 }],
    jumps: [{ condition: '^1$', label: 'One', comment: '' }],
    isSubModify: 1,
  });
  const categoryList = [
    { name: 'Drafts', type: 2, moduleList: [] },
    { name: 'Menus', type: 2, moduleList: [ask] },
    { name: 'Old', type: 3, open: true, moduleList: [brekekeTemplate('Legacy$Unused')] },
  ];
  return { [MAIN_FILE]: main, [TEMPLATE_FILE]: { categoryList }, 'images/電話.png': PNG };
}

/** Anything but a Buffer is written as JSON. */
export function pack(files: Record<string, unknown>, level: 0 | 6 = 6) {
  const entries = Object.entries(files).map(([path, content]) => {
    return [path, Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content))];
  });
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2020-06-01' }));
}

export function unpack(bytes: Buffer) {
  const entries = Object.entries(unzipSync(bytes)).map(([path, content]) => {
    const buffer = Buffer.from(content);
    return [path, path.endsWith('.txt') ? JSON.parse(buffer.toString()) : buffer];
  });
  return Object.fromEntries(entries);
}
