import assert from 'node:assert/strict';
import { IANAZone } from 'luxon';
import { HOUR, offsetAt, zoneName } from '../../src/scripting/java/time/zones.js';

describe("Java's time zones", () => {
  it('make Luxon, which forgets none, keep one zone for all spellings of an id', () => {
    const { create } = IANAZone;
    const kept = new Set();
    IANAZone.create = (name) => {
      kept.add(name);
      return create(name);
    };
    try {
      for (const id of ['Asia/Tokyo', 'Asia/TOKYO', 'Asia/TokyO', 'JST']) {
        assert.equal(offsetAt(id, 0), 9 * HOUR);
        assert.equal(zoneName(id, 0, 'en', true), 'Japan Standard Time');
      }
    } finally {
      IANAZone.create = create;
    }
    assert.deepEqual([...kept], ['Asia/Tokyo']);
  });
});
