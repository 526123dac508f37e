import { describeOnEverySwitch } from '../calls/stage/every-switch.js';
import { offering } from './offering.js';
import { waiting } from './waiting.js';

describeOnEverySwitch('Queues', (stage) => {
  describe('offering callers to agents', () => offering(stage));
  describe('waiting flows', () => waiting(stage));
});
