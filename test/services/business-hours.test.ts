import assert from 'node:assert/strict';
import { UserError } from '../../src/common/errors.js';
import { parseBusinessHours } from '../../src/services/business-hours/business-hours.js';

/** `expected` lists, for each state, times in UTC unless they carry an offset. */
function check(settings, expected) {
  const hours = parseBusinessHours({ timezone: 'UTC', hours: 'daily 00:00-24:00', ...settings });
  for (const [state, times] of Object.entries(expected)) {
    for (const time of times) {
      const epochMs = Date.parse(/T.*[+-]/.test(time) ? time : `${time}Z`);
      assert.equal(hours.at(epochMs), state, `${JSON.stringify(settings)} at ${time}`);
    }
  }
}

// 1 June 2026 is a Monday.
const june = (day, ...times) => times.map((time) => `2026-06-0${day}T${time}`);
const days = (...dates) => dates.map((date) => `${date}T12:00`);

describe('Business hours', () => {
  it('read the same week however it is written', () => {
    const spellings = [
      'Mon-Fri 09:00-17:00',
      '\uFEFF# office\r\n\r\n monday – FRIDAY: 9am — 5 p.m. # no lunch\r\n',
      'weekdays 9-17; Sat, Sun closed',
      'Mon to Fri 9:00 to 17:00, weekends closed',
      'mon,tues wed & thurs/fri 0900-1700',
      'Ｍｏｎ－Ｆｒｉ　９：００〜１７：００',
      'Sat-Sun closed\nevery day 9-5pm',
      'Mon-Fri 9am-noon\nMon-Fri 12pm-1pm and 1-5pm',
    ];
    for (const hours of spellings) {
      check(
        { hours },
        {
          open: [...june(1, '09:00', '12:30'), ...june(5, '16:59:59')],
          closed: [
            ...june(1, '02:00', '08:59:59', '17:00'),
            ...june(6, '10:00'),
            ...june(7, '10:00'),
          ],
        },
      );
    }
  });

  it('read breaks, ranges over the weekend, and midnight', () => {
    check(
      { hours: 'mon,wed 9:00-12:00, 13:00-17:30' },
      { open: june(3, '11:59', '17:29'), closed: [...june(3, '12:00'), ...june(2, '10:00')] },
    );
    check(
      { hours: 'Fri-Mon 18:00-24:00' },
      { open: [...june(7, '23:59'), ...june(1, '18:00')], closed: june(2, '00:00', '19:00') },
    );
    for (const hours of ['Mon 12am-12am', 'Mon all day', 'Mon 00:00-24:00']) {
      check({ hours }, { open: june(1, '00:00', '23:59'), closed: june(2, '00:00') });
    }
    check({ hours: '24/7' }, { open: june(7, '03:00') });
  });

  it('give an overnight span to the day on which it starts', () => {
    const hours = 'daily 22:00-6:00; Sun closed';
    check(
      { hours },
      { open: june(7, '05:59'), closed: [...june(7, '06:00', '23:00'), ...june(1, '01:00')] },
    );
    check(
      { hours, holidays: '2026-06-03' },
      { open: june(3, '05:59'), holiday: june(3, '06:00', '23:00'), closed: june(4, '01:00') },
    );
  });

  it('follow the wall clock through daylight saving', () => {
    const timezone = 'America/New_York';
    check(
      { timezone, hours: 'Sat 22:00-06:00' },
      {
        open: [
          '2026-03-08T05:59-04:00',
          '2026-11-01T01:30-04:00',
          '2026-11-01T01:30-05:00',
          '2026-11-01T05:59-05:00',
        ],
        closed: ['2026-03-08T06:00-04:00', '2026-11-01T06:00-05:00'],
      },
    );
    check(
      { timezone, hours: 'Sun 02:30-04:00' },
      { open: ['2026-03-08T03:00-04:00'], closed: ['2026-03-08T01:59-05:00'] },
    );
    check(
      { timezone, hours: 'Sun 00:00-01:30' },
      { open: ['2026-11-01T01:15-05:00'], closed: ['2026-11-01T01:45-04:00'] },
    );
  });

  it("use the zone's date, or the machine's", () => {
    for (const timezone of [' Asia/Tokyo ', 'UTC+9']) {
      check(
        { timezone, holidays: '01-01' },
        { holiday: ['2025-12-31T15:00'], open: ['2026-01-01T15:00'] },
      );
    }
    const local = parseBusinessHours({ timezone: '', hours: 'Mon 09:00-09:01', holidays: '' });
    assert.equal(local.at(new Date(2026, 5, 1, 9, 0).getTime()), 'open');
  });

  it('read holidays as dates, ranges and rules', () => {
    for (const holidays of [
      '2026-12-25',
      '2026/12/25 クリスマス',
      '20261225',
      'Dec 25, 2026 - Christmas',
    ]) {
      check({ holidays }, { holiday: days('2026-12-25'), open: days('2027-12-25', '2026-12-24') });
    }
    for (const holidays of [
      '12-29..01-03',
      '12-29 – 01-03 New Year',
      'Dec 29 to 3 Jan',
      '2026-12-29 - 2027-01-03',
    ]) {
      check(
        { holidays },
        { holiday: days('2026-12-29', '2027-01-03'), open: days('2026-12-28', '2027-01-04') },
      );
    }
    check(
      { holidays: '12-25 Christmas, observed, 02-29; 07-04 4th of July' },
      { holiday: days('2030-12-25', '2028-02-29', '2026-07-04'), open: days('2027-03-01') },
    );
    check(
      { holidays: '4th Thu of Nov Thanksgiving\nlast Monday in May' },
      {
        holiday: days('2026-11-26', '2029-11-22', '2026-05-25', '2027-05-31'),
        open: days('2029-11-29', '2027-05-24', '2026-10-22'),
      },
    );
  });

  it('name the line of a mistake', () => {
    const mistakes = {
      hours: [
        'Mon',
        '9:00-17:00',
        'Mnd 9-17',
        'Mon 9-5',
        'Mon 1pm-5',
        'Mon 9:00',
        'Mon 9:60-10:00',
        'Mon 9-25',
        'Mon 13pm-14pm',
        'Mon 24:00-02:00',
        'Mon-Wed-Fri 9-17',
      ],
      holidays: [
        'Christmas',
        '25-12',
        '2026-02-29',
        '12/25/2026',
        'Dec 24-26',
        '12-24 12-25',
        '12-24 09:00-12:00',
        '2026-12-29..01-03',
        '2026-02-02..2026-01-01',
        '6th Mon of May',
        '1st Mon of May - 2nd Mon of May',
      ],
    };
    for (const [field, lines] of Object.entries(mistakes)) {
      for (const line of lines) {
        assert.throws(
          () => parseBusinessHours({ hours: '24/7', [field]: `# first\n${line}` }),
          (error) =>
            error instanceof UserError &&
            error.message.startsWith(`Line 2 of the ${field}, "${line}": `),
          line,
        );
      }
    }
    assert.throws(() => parseBusinessHours({ hours: ' ' }), /hours are empty/);
    assert.throws(() => parseBusinessHours({ timezone: 'Mars', hours: '24/7' }), /not a time zone/);
  });
});
