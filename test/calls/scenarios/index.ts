import type { Stage } from '../stage/stage.js';
import { answering } from './answering.js';
import { callData } from './call-data.js';
import { failing } from './failing.js';
import { flows } from './flows.js';
import { hangingUp } from './hanging-up.js';
import { keys } from './keys.js';
import { playing } from './playing.js';
import { recording } from './recording.js';
import { transferring } from './transferring.js';

/** What a caller does and hears. The same scenarios run on the simulator and on both switches. */
export function describeScenarios(stage: Stage) {
  describe('answering', () => answering(stage));
  describe('playing', () => playing(stage));
  describe('keys', () => keys(stage));
  describe('recording', () => recording(stage));
  describe('transferring', () => transferring(stage));
  describe('hanging up', () => hangingUp(stage));
  describe('failing', () => failing(stage));
  describe("the call's data", () => callData(stage));
  describe('flows', () => flows(stage));
}
