import assert from 'node:assert/strict';
import { BUILT_IN_TYPES } from '../../src/flows/modules/index.js';
import { runnerObject } from '../../src/flows/runner-class.js';
import { Workbench } from '../../src/notes/workbench.js';
import { connectionManagerObject } from '../../src/scripting/jdbc/connection-manager.js';
import type { HostObject } from '../../src/scripting/sandbox.js';
import { read } from './pages.js';

const quoted = (text: string) => [...text.matchAll(/`(.+?)`/g)].map(([, name]) => name);
const methodsOf = ({ methods }: HostObject) => Object.values(methods).flatMap(Object.keys).sort();

/** The names in a section's table, and in its lists of what the guide does not have. */
function listedUnder(heading: string) {
  const sections = read('docs/brekeke.md').split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const rows = section.match(/^\| `.+?` +\| (Same|Reading|Differs) /gm) ?? [];
  const lists = section.split('\n\n').filter((text) => /^(Not in the guide|ivrd's own)/.test(text));
  return [...rows, ...lists].flatMap(quoted).sort();
}

describe('the page on moving from Brekeke', () => {
  // No method is called, so none needs a real call behind it.
  const stopped = new AbortController().signal;
  const call = { ivr: {}, context: {}, stopped, afterwards() {} } as never;

  it('lists just the methods that scripts have', () => {
    const { ivr } = new Workbench(call, {} as never, () => null);
    const runner = runnerObject({ call } as never);
    const manager = connectionManagerObject({} as never, 'db1');
    assert.deepEqual(listedUnder('IVR methods'), methodsOf(ivr));
    assert.deepEqual(listedUnder('FlowRunner methods'), methodsOf(runner));
    assert.deepEqual(listedUnder('ConnectionManager methods'), methodsOf(manager));
  });

  it('lists just the built-in modules', () => {
    assert.deepEqual(listedUnder('Modules'), BUILT_IN_TYPES.map(({ name }) => name).sort());
  });

  it("lists menu items that the designer's source has", () => {
    const menus = ['flows/flow-menu.ts', 'flows/SettingsMenu.tsx', 'templates/index.tsx'];
    const source = menus.map((file) => read(`src/designer/${file}`)).join('');
    const items = listedUnder("The designer's menu");
    assert.equal(items.length, 12);
    assert.deepEqual(
      items.filter((item) => !source.includes(`'${item}'`)),
      [],
    );
  });
});
