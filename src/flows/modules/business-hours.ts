import { parseBusinessHours } from '../../services/business-hours/business-hours.js';
import type { ModuleType } from '../module-type.js';

export const businessHours: ModuleType = {
  name: 'Business Hours',
  help: 'Tells whether the site is open now.',
  properties: [
    {
      name: 'timezone',
      label: 'Time Zone',
      kind: 'text',
      help: "Such as `America/New_York`; by default the machine's.",
    },
    {
      name: 'hours',
      label: 'Hours',
      kind: 'text-area',
      default: 'Mon-Fri 09:00-17:00',
      help: 'One line for each set of days.',
    },
    {
      name: 'holidays',
      label: 'Holidays',
      kind: 'text-area',
      help: 'Such as `2026-12-31`, `12-25` or `4th Thu of Nov`.',
    },
  ],
  result: '`open`, `closed` or `holiday`.',
  outputs: [
    { when: 'open', label: 'Open' },
    { when: 'closed', label: 'Closed' },
    { when: 'holiday', label: 'Holiday' },
  ],
  outputsAreAll: true,
  check({ timezone = '', hours = 'Mon 09:00-17:00', holidays = '' }) {
    parseBusinessHours({ timezone, hours, holidays });
  },
  run(step) {
    const schedule = parseBusinessHours({
      timezone: step.text('timezone'),
      hours: step.text('hours'),
      holidays: step.text('holidays'),
    });
    return schedule.at(step.call.context.clock.now());
  },
};
