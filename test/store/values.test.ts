import assert from 'node:assert/strict';
import { fitTime } from '../../src/store/journal-writer/values.js';

describe("The journal's times", () => {
  it('are right on both sides of a minute, in any order, and before 1970', () => {
    const times = [
      '2026-12-31 23:59:59.999',
      '2027-01-01 00:00:00.000',
      '2027-01-01 00:00:00.007',
      '2026-12-31 23:59:09.050',
      '1969-12-31 23:59:58.001',
      '1000-01-01 00:00:00.000',
      '9999-12-31 23:59:59.999',
    ];
    for (const time of times) assert.equal(fitTime(new Date(`${time.replace(' ', 'T')}Z`)), time);
  });
});
