import { describeScenarios } from './scenarios/index.js';
import { SimulatedExchange } from './stage/simulated-exchange.js';
import { Stage } from './stage/stage.js';

describe('calls on the simulator', () => {
  describeScenarios(new Stage(new SimulatedExchange()));
});
