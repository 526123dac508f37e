// Takes two calls, tells its parent of its folder and of every ring, and waits to be killed.
import { QueueController } from './controller.js';

const controller = new QueueController(({ agent, caller }) => process.send?.({ agent, caller }));
process.once('disconnect', () => process.exit());
process.send?.({ folder: controller.site.folder });
await controller.start(process.argv[2]);
controller.call('901');
controller.call('902');
