// The child's side of `MeasuredProcess`. Plain JavaScript, so that no loader is measured with it.
import process from 'node:process';

export function answer(tasks) {
  process.on('message', async ({ task, args }) => {
    try {
      process.send({ result: await tasks[task](...args) });
    } catch (error) {
      process.send({ error: error.stack });
    }
  });
  // An exit, not a signal, so that a CPU profile is written.
  process.on('disconnect', () => process.exit());
}
