import assert from 'node:assert/strict';
import { connectionManagerObject } from '../../src/scripting/jdbc/connection-manager.js';
import { HostObject } from '../../src/scripting/sandbox.js';
import { Site } from '../services/sql/site.js';
import { makeIvr, openSandbox, PATIENT, runMain, startEngine } from './harness.js';

describe('transient host objects', () => {
  const transient = (value) =>
    new HostObject('Thing', { immediate: { get: () => value } }, 'transient');

  it('keep their identity while a script holds them, and come back after it has let go', async () => {
    const [held, dropped] = [transient('held'), transient('dropped')];
    const { ivr } = makeIvr({
      immediate: { held: () => held, dropped: () => dropped, fresh: transient },
    });
    const source = `function main(ivr) {
      var held = ivr.held();
      for (var i = 0; i < 2000; i++) {
        if (ivr.fresh(i).get() !== i || ivr.dropped().get() !== 'dropped') return i;
        if (i % 100 === 0) ivr.play();
      }
      return held === ivr.held() && held.get();
    }`;
    const sandbox = openSandbox(await startEngine(PATIENT), { test: source });
    assert.equal(await sandbox.callNote('test', 'main', [ivr]), 'held');
    assert.ok(sandbox.requests.values.byId.size < 1000);
    sandbox.close();
  });

  describe('of JDBC', () => {
    let site, ivr;
    before(() => {
      site = new Site({ 'db.url': 'jdbc:sqlite::memory:' });
      const manager = connectionManagerObject(site.session(), 'db');
      ({ ivr } = makeIvr({ immediate: { getDb: () => manager } }));
    });
    after(() => site.dispose());

    it('allow many more queries than would fit in memory together', async () => {
      const engine = await startEngine({ ...PATIENT, scriptMemoryBytes: 2 * 1024 * 1024 });
      const statements = `var connection = ivr.getDb().getConnection(), total = 0;
        for (var i = 0; i < 500; i++) {
          var statement = connection.prepareStatement('SELECT 1'), rows = statement.executeQuery();
          rows.next();
          total += rows.getInt(rows.getMetaData().getColumnCount());
          statement.close();
        }
        return total`;
      assert.equal(await runMain(engine, statements, { ivr }), 500);
    });

    it('do not let statements that were left open pile up in the host', async () => {
      const statements =
        'var connection = ivr.getDb().getConnection(); for (;;) connection.createStatement()';
      await assert.rejects(
        runMain(await startEngine(PATIENT), statements, { ivr }),
        /2000 open statements/,
      );
    });
  });
});
