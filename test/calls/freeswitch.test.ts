import { missingFreeSwitch } from '../lab/freeswitch.js';
import { describeRequiring } from '../lab/requires.js';
import { describeScenarios } from './scenarios/index.js';
import { FreeSwitchExchange } from './stage/real-exchanges.js';
import { Stage } from './stage/stage.js';

describeRequiring(
  'calls on real FreeSWITCH',
  missingFreeSwitch(),
  () => {
    describeScenarios(new Stage(new FreeSwitchExchange()));
  },
  { optional: true },
);
