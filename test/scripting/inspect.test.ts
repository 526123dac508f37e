import assert from 'node:assert/strict';
import { inspectScript } from '../../src/scripting/inspect/index.js';

const inspect = (...lines) => inspectScript('note "a"', lines.join('\r\n'), 'body');
const findings = (...lines) =>
  inspect(...lines).findings.map(({ severity, line, message }) => `${line} ${severity} ${message}`);

describe('inspectScript', () => {
  it('lists functions, or else gives the syntax error without the place', () => {
    assert.deepEqual(inspect('function a() {}', 'var b = () => 1').functions, ['a', 'b']);
    assert.deepEqual(findings('', 'var = 1'), ['2 error SyntaxError: Unexpected token (column 5)']);
  });

  it('names each missing class', () => {
    const found = findings(
      'Java.type("java.io." + "File")',
      'new javax.crypto.Mac.Inner()',
      'Packages.acme.Tool.run()',
      'importClass(com.brekeke.Thing)',
      'importPackage(java.awt, java.util)',
    );
    assert.deepEqual(
      found.map((text) => text.replace(/;.*/, '')),
      [
        '1 error ivrd has no Java class java.io.File',
        '2 error ivrd has no Java class javax.crypto.Mac',
        '3 error ivrd has no Java class acme.Tool',
        '4 error ivrd has no Java class com.brekeke.Thing',
        '5 warning ivrd has no class of the Java package java.awt',
      ],
    );
  });

  it('accepts known classes, their members, and variables named like packages', () => {
    const found = findings(
      'java.util.Calendar.YEAR; Java.type("int[]"); Java.type(name); row.org.Name',
      'Java.type("java.net.http.HttpRequest$BodyPublishers")',
      'function a(org) { var com = {}; return org.Name + com.unit.Id }',
      'function b() { for each (var x in new org.json.JSONArray()) {} }',
    );
    assert.deepEqual(found, []);
    assert.match(findings('function a(org) {}', 'new org.xml.Reader()')[0], /^2 error/);
  });

  it("warns of Node's habits, unless the script has its own of that name", () => {
    const found = findings('console.log(1)', 'var fs = require("fs")', 'async function f(ivr) {}');
    assert.deepEqual(
      found.map((text) => text.replace(/;.*/, '')),
      [
        '1 warning scripts have no console',
        '2 warning scripts have no require',
        '3 warning an async function cannot wait for the caller',
      ],
    );
    const own = [
      'function fetch() {}; fetch()',
      'var console = log; console.info(1)',
      'rows.fetch()',
    ];
    assert.deepEqual(findings(...own, 'async function g(x) {}'), []);
  });

  it('warns where text and a pattern were probably mistaken for each other', () => {
    const found = findings(
      's.replaceAll(".", "")',
      's.matches("1.5")',
      's.split("\\\\|")',
      's.replaceAll("+", "")',
      's.replaceAll("\\\\.", ""); s.replaceAll("-", ""); s.matches(".*"); s.split(".")',
    );
    assert.equal(found.length, 4);
    assert.match(found[0], /^1 warning replaceAll .* write "\\\\\."$/);
    assert.match(found[1], /^2 warning matches/);
    assert.match(found[2], /^3 warning split .* plain text/);
    assert.match(found[3], /^4 error replaceAll: The regular expression/);
  });

  it('finds the playlists, notes and flows that are written out', () => {
    const { references } = inspect(
      'ivr.play("{a}"); ivr.play("{b}" + c)',
      'call.playAndInput(`{d}`, 1, 1, "#")',
      'ivr.exec("lib", "greet", ""); ivr.exec("other", name)',
      '$runner.exec("one", "k=v"); ivr.getFlowRunner().exec("two")',
      'var runner = ivr.getFlowRunner(); runner.exec("three", "k")',
      'pattern.exec("text"); /a/.exec("text")',
    );
    assert.deepEqual(references, [
      { kind: 'playlist', playlist: '{a}', line: 1 },
      { kind: 'playlist', playlist: '{d}', line: 2 },
      { kind: 'note', note: 'lib', functionName: 'greet', line: 3 },
      { kind: 'note', note: 'other', line: 3 },
      { kind: 'flow', flow: 'one', line: 4 },
      { kind: 'flow', flow: 'two', line: 4 },
      { kind: 'flow', flow: 'three', line: 5 },
    ]);
  });
});
