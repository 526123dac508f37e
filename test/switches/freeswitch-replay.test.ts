import assert from 'node:assert/strict';
import { Site } from '../calls/stage/site.js';
import { until } from '../lab/until.js';
import { readConversations } from './conversations.js';
import { Replay } from './replay.js';

describe('conversations recorded from real FreeSWITCH', () => {
  let site: Site;
  before(async () => {
    site = new Site();
    await site.start();
  });
  after(() => site.remove());

  for (const { name, version, extension, source, frames, ...real } of readConversations()) {
    it(`${name}, from ${version}`, async () => {
      site.insert('notes', { name: extension.note, source });
      site.insert('extensions', extension);
      await site.service.store.reload();

      const replay = new Replay(frames, site.folder);
      await replay.run(site.service.eslPort);
      await until('the call to end', async () => {
        await site.service.store.flush();
        return site.endedCalls(extension.number).length > 0;
      });

      assert.deepEqual([replay.unexpected, replay.missing], [[], []]);
      const [{ said, outcome }] = site.endedCalls(extension.number);
      assert.deepEqual({ said, outcome }, real);
    });
  }
});
