import { missingAsterisk } from '../lab/asterisk.js';
import { describeRequiring } from '../lab/requires.js';
import { ariConnection } from './scenarios/ari-connection.js';
import { describeScenarios } from './scenarios/index.js';
import { switchTraps } from './scenarios/switch-traps.js';
import { AsteriskExchange } from './stage/real-exchanges.js';
import { Stage } from './stage/stage.js';

describeRequiring('calls on real Asterisk', missingAsterisk(), () => {
  const stage = new Stage(new AsteriskExchange());
  describeScenarios(stage);
  describe('traps of a real switch', () => switchTraps(stage));
  describe('the ARI connection', () => ariConnection(stage));
});
