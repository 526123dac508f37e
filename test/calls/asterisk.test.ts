import { missingAsterisk } from '../lab/asterisk.js';
import { describeRequiring } from '../lab/requires.js';
import { describeScenarios } from './scenarios/index.js';
import { AsteriskExchange } from './stage/real-exchanges.js';
import { Stage } from './stage/stage.js';

describeRequiring('calls on real Asterisk', missingAsterisk(), () => {
  describeScenarios(new Stage(new AsteriskExchange()));
});
