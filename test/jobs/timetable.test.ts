import assert from 'node:assert/strict';
import { nextRun } from '../../src/jobs/schedules/schedule.js';

function runs(cron: string, timezone: string, after: string, count: number) {
  let time: Date | undefined = new Date(after);
  return Array.from({ length: count }, () => {
    time = nextRun({ cron, timezone }, time);
    return time?.toISOString().slice(5, 16);
  });
}

describe("a schedule's next run", () => {
  const NEW_YORK = 'America/New_York';

  it('is in its time zone, by default UTC', () => {
    assert.deepEqual(runs('0 9 * * mon', 'Asia/Tokyo', '2026-01-01T00:00Z', 1), ['01-05T00:00']);
    assert.deepEqual(runs('0 9 L * *', '', '2026-02-01T00:00Z', 2), ['02-28T09:00', '03-31T09:00']);
  });

  it('comes an hour later when daylight saving leaves its time out', () => {
    const expected = ['03-07T07:30', '03-08T07:30', '03-09T06:30'];
    assert.deepEqual(runs('30 2 * * *', NEW_YORK, '2026-03-07T00:00Z', 3), expected);
    assert.deepEqual(runs('30 2 * * *', NEW_YORK, '2026-03-08T07:10Z', 1), ['03-08T07:30']);
  });

  it('comes once when its time is repeated', () => {
    const expected = ['11-01T05:30', '11-02T06:30'];
    assert.deepEqual(runs('30 1 * * *', NEW_YORK, '2026-11-01T00:00Z', 2), expected);
    assert.deepEqual(runs('30 1 * * *', NEW_YORK, '2026-11-01T06:10Z', 1), ['11-02T06:30']);
  });

  it('keeps its pace through both changes when it runs every hour', () => {
    for (const start of ['2026-03-08T04:00Z', '2026-11-01T03:00Z']) {
      assert.deepEqual(
        runs('*/20 * * * *', NEW_YORK, start, 18),
        runs('*/20 * * * *', '', start, 18),
      );
    }
  });

  it('is undefined for a wrong row', () => {
    for (const cron of ['', 'often', '61 * * * *', '0 0 30 2 *', '*/0 * * * *']) {
      assert.equal(nextRun({ cron }), undefined, cron);
    }
    assert.equal(nextRun({ cron: '* * * * *', timezone: 'Mars/Olympus' }), undefined);
  });
});
