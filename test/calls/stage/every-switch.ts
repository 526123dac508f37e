import { missingAsterisk } from '../../lab/asterisk.js';
import { missingFreeSwitch } from '../../lab/freeswitch.js';
import { describeRequiring } from '../../lab/requires.js';
import { AsteriskExchange, FreeSwitchExchange } from './real-exchanges.js';
import { SimulatedExchange } from './simulated-exchange.js';
import { Stage } from './stage.js';

/** Runs one set of scenarios on the simulator and on both real switches. */
export function describeOnEverySwitch(
  title: string,
  scenarios: (stage: Stage) => void,
  environment: Record<string, string> = {},
) {
  describe(`${title} on the simulator`, () => {
    scenarios(new Stage(new SimulatedExchange(), environment));
  });
  describeRequiring(`${title} on real Asterisk`, missingAsterisk(), () => {
    scenarios(new Stage(new AsteriskExchange(), environment));
  });
  describeRequiring(
    `${title} on real FreeSWITCH`,
    missingFreeSwitch(),
    () => scenarios(new Stage(new FreeSwitchExchange(), environment)),
    { optional: true },
  );
}
