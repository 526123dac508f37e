// A measurement and no test, so it runs only by name:
//   npx tsx test/run.ts test/designer/flows/measure-drag.ts
import assert from 'node:assert/strict';
import { describeInBrowser, screenshot } from '../../lab/browser.js';
import { centreOf, Designer } from './designer.js';

const MOVES = 120;

/** The CPU time of the first measurement, which the others are compared with. */
let firstCpu: number | undefined;

/** A tree of menus, each with three choices and a way back up. */
function menus(count: number) {
  const modules = Array.from({ length: count }, (_, n) => {
    const choices = [1, 2, 3].filter((key) => 3 * n + key < count);
    const jumps = choices.map((key) => ({ when: String(key), to: `menu${3 * n + key}` }));
    const next = `menu${Math.max(Math.floor((n - 1) / 3), 0)}`;
    const position = { x: (n % 20) * 380, y: Math.floor(n / 20) * 150 };
    return [
      `menu${n}`,
      { type: 'DTMF Input', properties: { prompt: '{one}' }, jumps, next, position },
    ];
  });
  return { start: 'menu0', modules: Object.fromEntries(modules) };
}

/** Moves the pointer once a frame from inside the page, and gives the frames' lengths. */
const DRAG = `async ({ x, y, moves }) => {
  const frames = [];
  let last = await new Promise(requestAnimationFrame);
  for (let move = 1; move <= moves; move++) {
    const [clientX, clientY] = [x + 70 * Math.sin(move / 3), y + 70 * Math.cos(move / 3)];
    dispatchEvent(new MouseEvent('mousemove', { clientX, clientY, buttons: 1, view: window }));
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  return frames;
}`;

async function measure(designer: Designer, title: string) {
  const { page } = designer;
  const session = await page.context().newCDPSession(page);
  // The thread's own time, which other work on the machine does not stretch.
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMs = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'TaskDuration').value;
  };

  const { x, y } = await centreOf(designer.module('menu2'));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 10, y, { steps: 2 });
  const before = await busyMs();
  const frames: number[] = await page.evaluate(
    `(${DRAG})(${JSON.stringify({ x, y, moves: MOVES })})`,
  );
  const cpu = ((await busyMs()) - before) / MOVES;
  await screenshot(page, `flows-drag-${title.replace(/\W+/g, '-')}`);
  await page.mouse.up();
  assert.ok(Math.abs((await centreOf(designer.module('menu2'))).x - x) > 20, 'nothing was dragged');
  await page.keyboard.press('ControlOrMeta+z');

  firstCpu ??= cpu;
  const ratio = (cpu / firstCpu).toFixed(2);
  frames.sort((one, other) => one - other);
  const [median, slow] = [0.5, 0.95].map((share) => frames[Math.floor(share * MOVES)].toFixed(1));
  console.log(
    `${title}: frames ${median} ms median, ${slow} ms p95; ${cpu.toFixed(1)} ms of CPU each, ratio ${ratio}`,
  );
}

describeInBrowser('Dragging a module', (lab) => {
  for (const count of [10, 500]) {
    it(`in a flow of ${count}`, async () => {
      const designer = await Designer.on(lab, `menus${count}`, menus(count));
      await designer.problems.getByText('No problems').waitFor();
      await measure(designer, `${count} modules, as opened`);
      await screenshot(designer.page, `flows-${count}`);
      await designer.page.keyboard.press('f');
      await measure(designer, `${count} modules, all in view`);
      await screenshot(designer.page, `flows-${count}-far`);
    });
  }
});
