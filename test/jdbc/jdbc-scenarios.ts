import assert from 'node:assert/strict';

function assertAllMatch(messages, patterns) {
  assert.equal(messages.length, patterns.length);
  patterns.forEach((pattern, index) => assert.match(String(messages[index]), pattern));
}

export function jdbcScenarios(lab) {
  it('reads rows by number and name, and closes in any order, twice', async () => {
    const seen = await lab.script(`
      var rs = st.executeQuery('SELECT id, name AS who FROM members ORDER BY id'), seen = [];
      while (rs.next()) seen.push(rs.getInt(1) + rs.getString('WHO'));
      var meta = rs.getMetaData();
      seen.push(meta.getColumnCount(), meta.getColumnLabel(2), meta.getColumnType(1), rs.findColumn('Who'));
      [con, null, st, undefined, rs, con, rs].forEach(function (it) { db.close(it); });
      return seen.concat(con.isClosed(), st.isClosed(), rs.isClosed(), con.isValid(1));`);
    assert.deepEqual(seen, ['1Ann', '2Bob', '3千代', 2, 'who', 4, 2, true, true, true, false]);
  });

  it('moves the cursor', async () => {
    const moves = await lab.script(`
      var rs = st.executeQuery('SELECT id FROM members ORDER BY id');
      return [rs.isBeforeFirst(), rs.last(), rs.getRow(), rs.previous(), rs.getInt(1), rs.absolute(-3),
        rs.isFirst(), rs.relative(5), rs.isAfterLast(), rs.getRow()];`);
    assert.deepEqual(moves, [true, true, 3, true, 2, true, true, false, true, 0]);
  });

  it('gives what JDBC gives for NULL', async () => {
    const values = await lab.script(`
      var rs = one('SELECT * FROM members');
      return [rs.getLong('big'), rs.wasNull(), rs.getString('big'), rs.getBoolean('vip'), rs.getDouble('price'),
        rs.getTimestamp('seen'), rs.getBytes('photo'), rs.getObject('born'), rs.getInt('id'), rs.wasNull()];`);
    assert.deepEqual(values, [0, true, null, false, 0, null, null, null, 1, false]);
  });

  it('keeps big integers, decimals and dates exact, there and back', async () => {
    const values = await lab.script(`
      var ps = con.prepareStatement('UPDATE members SET big=?, price=?, seen=?, born=?, vip=?, photo=? WHERE id=?');
      ps.setLong(1, '9007199254740993'); ps.setBigDecimal(2, '12345678901234567890.1250');
      ps.setTimestamp(3, '2026-03-08T02:30:00.123456'); ps.setDate(4, '1969-12-31');
      ps.setBoolean(5, true); ps.setBytes(6, [0, -1, 65]); ps.setInt(7, 1);
      ps.executeUpdate();
      var rs = one('SELECT * FROM members WHERE id = 1');
      ps.setLong(1, rs.getLong('big')); ps.setObject(2, rs.getBigDecimal('price'));
      ps.setTimestamp(3, rs.getTimestamp('seen')); ps.setObject(4, rs.getDate('born')); ps.setInt(7, 2);
      ps.executeUpdate();
      ps = con.prepareStatement('SELECT * FROM members WHERE id = 2 AND big = ? AND big <> ?');
      ps.setLong(1, '9007199254740993'); ps.setLong(2, '9007199254740992');
      rs = ps.executeQuery(); rs.next();
      return [rs.getLong('big'), '' + rs.getBigDecimal('price'), rs.getTimestamp('seen').toString(),
        '' + rs.getObject('born'), '' + rs.getTime('seen'), rs.getObject('vip'), rs.getInt('vip'),
        rs.getBytes('photo'), rs.getBigDecimal('price').compareTo('12345678901234567890.1251')];`);
    assert.deepEqual(values, [
      '9007199254740993',
      '12345678901234567890.1250',
      '2026-03-08 02:30:00.123456',
      '1969-12-31',
      '02:30:00',
      true,
      1,
      [0, -1, 65],
      -1,
    ]);
  });

  it('takes an instant as milliseconds or as a Date', async () => {
    const instant = 1_797_724_800_120;
    const times = await lab.script(`
      var ps = con.prepareStatement('UPDATE members SET seen = ?');
      return [['setTimestamp', ${instant}], ['setObject', new Date(${instant})]].map(function (way) {
        ps[way[0]](1, way[1]); ps.executeUpdate();
        return one('SELECT seen FROM members').getTimestamp(1).getTime();
      });`);
    assert.deepEqual(times, [instant, instant]);
  });

  it('gives generated keys, and runs batches', async () => {
    const values = await lab.script(`
      function keys(of) { var rs = of.getGeneratedKeys(), all = []; while (rs.next()) all.push(rs.getLong(1)); return all; }
      var ps = con.prepareStatement("INSERT INTO members (name) VALUES (?); -- why?", ['id']);
      ps.setString(1, 'Cy'); ps.addBatch(); ps.setNull(1, 12); ps.addBatch();
      return [ps.executeBatch(), keys(ps), st.executeUpdate("INSERT INTO members (name) VALUES ('?')", 1), keys(st)];`);
    assert.deepEqual(values, [[1, 1], [4, 5], 1, [6]]);
  });

  it('tells a result from a count, and keeps to setMaxRows', async () => {
    const values = await lab.script(`
      st.setMaxRows(2);
      return [st.execute("UPDATE members SET name = 'Ann'"), st.getUpdateCount(), st.getResultSet(),
        st.execute('SELECT * FROM members'), st.getUpdateCount(), st.getResultSet().last(), st.getResultSet().getRow()];`);
    assert.deepEqual(values, [false, 3, null, true, -1, true, 2]);
  });

  it('commits, rolls back, and rolls back what a failed script left open', async () => {
    const script = lab.script(`
      con.setTransactionIsolation(8); con.setAutoCommit(false);
      st.executeUpdate('DELETE FROM members WHERE id = 1'); con.rollback();
      st.executeUpdate('DELETE FROM members WHERE id = 2'); con.commit();
      st.executeUpdate('DELETE FROM members WHERE id = 3'); con.setAutoCommit(true);
      con.setAutoCommit(false); st.executeUpdate('DELETE FROM members');
      throw new Error('gave up');`);
    await assert.rejects(script, /gave up/);
    assert.deepEqual((await lab.site.run('SELECT name FROM members')).rows, [['Ann']]);
  });

  it('explains misuse', async () => {
    const messages = await lab.script(`
      var rs = st.executeQuery('SELECT name FROM members ORDER BY id');
      var ps = con.prepareStatement('SELECT name FROM members WHERE id = ?');
      return [
        () => rs.getString(1), () => rs.next() && rs.getString(0), () => rs.getString('tel'), () => rs.getInt(1),
        () => ps.executeQuery(), () => ps.setInt(2, 1), () => ps.setLong(1, 9007199254740993),
        () => st.executeUpdate('SELECT 1'), () => rs.next(), () => con.commit(),
        () => st.executeQuery('SELECT * FROM nowhere'), () => st.execute('SELECT 1; DELETE FROM members'),
        () => { con.setReadOnly(true); st.execute('DELETE FROM members'); },
        () => { con.close(); con.createStatement(); },
      ].map(failure);`);
    assertAllMatch(messages, [
      /call next\(\)/,
      /no column 0/,
      /no column "tel"; the result has name/,
      /"Ann" is not a valid number/,
      /parameter 1 has not been set/,
      /no parameter 2/,
      /may have been rounded/,
      /use executeQuery/,
      /ResultSet is closed/,
      /auto-commit is on/,
      /^db1: .*nowhere/,
      /syntax|more than one statement|multiple commands/,
      /read.?only/i,
      /Connection is closed/,
    ]);
    assert.equal(await lab.site.value('SELECT count(*) FROM members'), '3');
  });

  it('goes on after a timeout, but never commits half a transaction', async () => {
    const messages = await lab.script(
      `con.setAutoCommit(false); st.executeUpdate('DELETE FROM members');
      st.setQueryTimeout(1);
      var messages = [() => st.executeQuery(slow), () => one('SELECT 1'), () => con.commit()].map(failure);
      con.rollback();
      return messages.concat(one('SELECT count(*) FROM members').getInt(1));`,
      { slow: lab.kind.slow },
    );
    assertAllMatch(messages, [/timeout is 1000 ms/, /was lost/, /was lost/, /^3$/]);
  });

  it('describes the database', async () => {
    const description = await lab.script(`var meta = con.getMetaData();
      return meta.getDatabaseProductName() + ' ' + meta.getDatabaseProductVersion();`);
    assert.match(description, /^\w+ \d+\.\d+/);
    assert.ok(description.includes(lab.kind.name));
  });
}
