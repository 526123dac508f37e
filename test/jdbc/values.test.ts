import assert from 'node:assert/strict';
import { epochMillis, momentText, readMoment } from '../../src/scripting/jdbc/moments.js';
import { plainDecimal, wholeNumber } from '../../src/scripting/jdbc/numbers.js';

describe('JDBC values', () => {
  it('writes decimals without an exponent, and keeps their scale', () => {
    const given = ['1e+21', '1.5e-7', '-.50', '+007.10', '12.345E2'];
    const expected = ['1000000000000000000000', '0.00000015', '-0.50', '7.10', '1234.5'];
    assert.deepEqual(given.map(plainDecimal), expected);
  });

  it('truncates integers, and refuses those out of range', () => {
    assert.deepEqual([wholeNumber('-1.9', 32), wholeNumber('-0.9', 32)], [-1n, 0n]);
    assert.throws(() => wholeNumber('2147483648', 32), /out of range/);
  });

  it('keeps the instant of a time with an offset', () => {
    const moment = readMoment('2026-11-01 15:30:00.123456+09', 'timestamp');
    assert.equal(epochMillis(moment, 'timestamp'), Date.parse('2026-11-01T06:30:00.123Z'));
    assert.match(momentText(moment, 'timestamp'), /\.123456$/);
  });

  it('refuses dates that do not exist', () => {
    for (const text of ['2026-02-30', '0000-00-00 00:00:00', 'soon', '']) {
      assert.throws(() => readMoment(text, 'date'), /is not a valid date/);
    }
  });
});
