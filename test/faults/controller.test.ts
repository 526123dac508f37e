import { missingMariaDb } from '../lab/mariadb.js';
import { describeRequiring } from '../lab/requires.js';
import { database } from './database.js';
import { monitoring } from './monitoring.js';
import { describeOnBothSwitches } from './plant.js';
import { stopping } from './stopping.js';

// This takes a lane for real calls, as do the suites that name missingAsterisk themselves.
describeOnBothSwitches('ivrd serve', (plant) => {
  before(() => plant.site.run(['init']));
  describe('at SIGTERM', () => stopping(plant));
  if (plant.kind === 'asterisk') {
    describeRequiring('without its MariaDB', missingMariaDb(), () => database(plant));
  }
  // Last, because it ends by killing the switch.
  describe('under watch', () => monitoring(plant));
});
