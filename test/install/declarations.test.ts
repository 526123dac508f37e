import assert from 'node:assert/strict';
import { join } from 'node:path';
import ts from 'typescript';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { runnerObject } from '../../src/flows/runner-class.js';
import { loggerObject } from '../../src/notes/logger-class.js';
import { Workbench } from '../../src/notes/workbench.js';
import { connectionManagerObject } from '../../src/scripting/jdbc/connection-manager.js';
import { Connection } from '../../src/scripting/jdbc/connection.js';
import { ResultSet } from '../../src/scripting/jdbc/result-set.js';
import { decimalObject, momentObject } from '../../src/scripting/jdbc/value-objects.js';
import type { HostObject, HostValue } from '../../src/scripting/sandbox.js';

const DECLARATIONS = join(PACKAGE_ROOT, 'ivr.d.ts');

const NOTE = `
/** @param {IVR} ivr */
function main(ivr) {
  var account = ivr.playAndInputSecret('{account}', 6, '10000', '#');
  var db = ivr.getDb('db1');
  var con = db.getConnection();
  try {
    var ps = con.prepareStatement('SELECT balance FROM accounts WHERE id = ?');
    ps.setString(1, account);
    var rs = ps.executeQuery();
    if (rs.next()) ivr.getLogger().info('balance', rs.getBigDecimal('balance')?.toString());
  } finally {
    db.close(con);
  }
  for (var message of ivr.listVoicemails(100)) ivr.play('(' + message.file + ')', true);
  if (!ivr.transfer(101, 20000)) ivr.getFlowRunner()?.exec('menu', ['play.playlist={busy}']);
}
$runner.setResult($ivr.getOtherNumber() === ivr.getProperty('boss'));
`;

const MISTAKES = `
ivr.playAndImput('{menu}', 1, 5000);
ivr.playAndInput('{menu}');
ivr.getDb('db1').getConnection().prepareStatement('SELECT 1').executeQuery('SELECT 2');
`;

/** The real objects, by the name of their interface. Nothing that needs a call or a server runs. */
function realObjects(): Record<string, HostObject> {
  const made = (owner: HostObject, method: string, ...args: HostValue[]) =>
    owner.methods.immediate?.[method]?.(...args) as HostObject;
  const call = { ivr: {}, context: {}, stopped: new AbortController().signal, afterwards() {} };
  const runner = runnerObject({ call, step: { module: {} } } as never);
  const connection = new Connection({ dialect: 'sqlite' } as never).object;
  const statement = made(connection, 'createStatement');
  const results = new ResultSet([], [], statement).object;
  return {
    IVR: new Workbench(call as never, {} as never, () => null).ivr,
    Logger: loggerObject(() => {}),
    FlowRunner: runner,
    SubModules: Reflect.get(made(runner, 'getCurrentModule'), 'subs'),
    ConnectionManager: connectionManagerObject({} as never, 'db1'),
    Connection: connection,
    DatabaseMetaData: made(connection, 'getMetaData'),
    Statement: statement,
    PreparedStatement: made(connection, 'prepareStatement', 'SELECT 1'),
    ResultSet: results,
    ResultSetMetaData: made(results, 'getMetaData'),
    BigDecimal: decimalObject('1.5'),
    SqlMoment: momentObject('2026-01-02', 'date'),
  };
}

/** Reads the notes as an editor would, with the declarations beside them. */
function compile(notes: Record<string, string>) {
  const options = {
    checkJs: true,
    noEmit: true,
    strict: true,
    lib: ['lib.es2015.d.ts'],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => notes[file] ?? readFile(file);
  return ts.createProgram([DECLARATIONS, ...Object.keys(notes)], options, host);
}

describe('ivr.d.ts', () => {
  let program: ts.Program;
  before(() => {
    program = compile({ '/note.js': NOTE, '/mistakes.js': MISTAKES });
  });

  function errorsIn(name: string) {
    const file = program.getSourceFile(name);
    assert.ok(file, name);
    const errors = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    return errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
  }

  for (const [name, { methods }] of Object.entries(realObjects())) {
    it(`declares just the methods that ${name} has`, () => {
      const checker = program.getTypeChecker();
      const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Interface, false);
      assert.ok(symbol, `there is no interface ${name}`);
      const declared = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
      assert.deepEqual(
        declared.map((method) => method.name).sort(),
        Object.values(methods).flatMap(Object.keys).sort(),
      );
    });
  }

  it('accepts a note', () => {
    assert.deepEqual([...errorsIn(DECLARATIONS), ...errorsIn('/note.js')], []);
  });

  it('finds a misspelt method and wrong arguments', () => {
    assert.deepEqual(errorsIn('/mistakes.js'), [
      "Property 'playAndImput' does not exist on type 'IVR'. Did you mean 'playAndInput'?",
      'Expected 3-5 arguments, but got 1.',
      'Expected 0 arguments, but got 1.',
    ]);
  });
});
