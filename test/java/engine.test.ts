import assert from 'node:assert/strict';
import { realClock } from '../../src/common/clock.js';
import { CLASSES } from '../../src/scripting/java/classes.js';
import { javaLibraries } from '../../src/scripting/java/index.js';
import { SETTERS } from '../../src/scripting/jdbc/setters.js';
import { momentObject } from '../../src/scripting/jdbc/value-objects.js';
import { makeIvr, openSandbox, startEngine } from '../scripting/harness.js';
import { runJava } from './harness.js';

describe('Java in the script engine', () => {
  let engine;
  before(async () => {
    engine = await startEngine();
  });
  const run = (statements, services) => runJava(engine, statements, services);

  it('has every listed class', async () => {
    const names = JSON.stringify([...CLASSES.keys()]);
    const kinds = await run(
      `return ${names}.map(function (name) { return typeof Java.type(name) })`,
    );
    assert.deepEqual(new Set(kinds), new Set(['function', 'object']));
  });

  for (const use of [
    'Java.type("java.io.File")',
    'new java.io.File("x")',
    'Packages.java.io.File.separator',
    'importClass(java.io.File)',
  ]) {
    it(`names the class and the line for ${use}`, async () => {
      await assert.rejects(run(`\n\n${use}`), /line 3: .*no Java class java\.io\.File;/);
    });
  }

  it('says that URL does not connect', async () => {
    await assert.rejects(run('new java.net.URL("http://h/").openConnection()'), /HttpClient/);
  });

  it("names the script's line for a Java exception", async () => {
    await assert.rejects(run('\nvar list = new java.util.ArrayList();\nlist.get(0)'), {
      message:
        'note "test", line 3: java.lang.IndexOutOfBoundsException: Index 0 out of bounds for length 0',
    });
  });

  it("gives a host method's error Java's methods, and sends printing to the log", async () => {
    const lines = [];
    const statements = `print("a", 1); java.lang.System.out.println("b");
      try { ivr.fail("no table") } catch (e) { e.printStackTrace(); return e.getMessage() }`;
    assert.equal(await run(statements, { log: (line) => lines.push(line) }), 'no table');
    assert.deepEqual(lines, ['a 1', 'b', 'Error: no table']);
  });

  it("leaves replaceAll with a RegExp or a callback JavaScript's, and lets the callback wait", async () => {
    const result = await run(`return ["a.b".replaceAll(/\\./g, "$&$&"),
      "a.b".replaceAll(".", function (dot) { return ivr.play(dot + "!") }),
      "a.b".replaceAll(/b/g, function (b) { return ivr.play(b + b) })]`);
    assert.deepEqual(result, ['a..b', 'a.!b', 'a.bb']);
  });

  it('lets a script wait inside forEach and for each', async () => {
    const { ivr, heard } = makeIvr();
    const statements = `var list = java.util.Arrays.asList("a", "b");
      list.forEach(function (item) { ivr.play(item) });
      for each (const item in ivr.play(list)) ivr.play(item);
      for (const item of list) ivr.play(item)`;
    await run(statements, { ivr });
    assert.deepEqual(heard, ['a', 'b', ['a', 'b'], 'a', 'b', 'a', 'b']);
  });

  it("keeps a script's own globals and string methods", async () => {
    const result =
      await run(`org = "acme"; String.prototype.contains = function () { return "own" };
      return [org, "a".contains("a"), eval("org"), eval("'a'.equ" + "als('a')")]`);
    assert.deepEqual(result, ['acme', 'own', 'acme', true]);
  });

  it('gives the host plain data', async () => {
    const result = await run(`var p = new java.util.Properties(); p.put("n", 1); p.from = "101";
      return [p, new java.util.HashMap({ a: 1 }), new java.lang.StringBuilder("s")]`);
    assert.deepEqual(result, [{ n: '1', from: '101' }, { a: 1 }, 's']);
  });

  it('exchanges dates with JDBC', async () => {
    const time = new Date(2026, 0, 2, 3, 4, 5).getTime();
    const { ivr } = makeIvr({
      immediate: {
        set: (setter, value) => SETTERS[setter](value, 'mysql'),
        get: () => momentObject('2026-01-02 03:04:05', 'timestamp'),
      },
    });
    const statements = `return [ivr.set("setTimestamp", new java.sql.Timestamp(${time})),
      ivr.set("setObject", new java.util.Date(${time})), ivr.set("setDate", new java.sql.Date(${time})),
      new java.text.SimpleDateFormat("M/d H:mm").format(ivr.get())]`;
    const stamp = '2026-01-02 03:04:05';
    assert.deepEqual(await run(statements, { ivr }), [stamp, stamp, '2026-01-02', '1/2 3:04']);
  });

  it('reads and sleeps on the given clock', async () => {
    let now = 1000;
    const clock = { ...realClock, now: () => now, sleep: async (ms) => void (now += ms) };
    const statements = `java.lang.Thread.sleep(60000); return [java.lang.System.currentTimeMillis(),
      new java.util.Date().getTime(), java.util.Calendar.getInstance().getTimeInMillis()]`;
    assert.deepEqual(await run(statements, { clock }), [61_000, 61_000, 61_000]);
  });

  it('ends a sleep when the call is stopped', async () => {
    const stop = new AbortController();
    const { ivr } = makeIvr({ immediate: { soon: () => void setTimeout(() => stop.abort(), 20) } });
    const statements = 'ivr.soon(); java.lang.Thread.sleep(3600000); return "woke"';
    assert.equal(await run(statements, { ivr, stopped: stop.signal }), 'woke');
  });

  it("keeps one call's default zone from the next", async () => {
    const read = 'return java.util.TimeZone.getDefault().getID()';
    const before = await run(read);
    const change = 'java.util.TimeZone.setDefault(java.util.TimeZone.getTimeZone("GMT+1:23"));';
    assert.deepEqual([await run(change + read), await run(read)], ['GMT+01:23', before]);
  });

  it('holds a runaway pattern and a huge format to limits', async () => {
    await assert.rejects(run('"a".repeat(60).matches("(a|aa)+b")'), /SCRIPT_BLOCK_MS/);
    await assert.rejects(run('java.lang.String.format("%999999999s", "")'), /is longer than/);
  });

  it('reads and writes a large JSON reply within the limits', async () => {
    const rows = Array.from({ length: 3000 }, (_, id) => ({ id, name: `customer ${id}` }));
    const { ivr } = makeIvr({ immediate: { body: () => JSON.stringify({ rows }) } });
    const statements = `var rows = new org.json.JSONObject(ivr.body()).getJSONArray("rows");
      return [rows.getJSONObject(rows.length() - 1).getString("name"), rows.toString().length]`;
    const expected = ['customer 2999', JSON.stringify(rows).length];
    assert.deepEqual(await run(statements, { ivr }), expected);
  });

  it('builds nothing on the host for the plain string methods', async () => {
    const libraries = javaLibraries({} as never).map((library) => ({
      ...library,
      variables: () => assert.fail('the host was asked for'),
    }));
    const sandbox = openSandbox(engine, {}, { libraries });
    assert.equal(await sandbox.runBody('body', 'return "a".equals("a")', {}), true);
    sandbox.close();
  });
});
