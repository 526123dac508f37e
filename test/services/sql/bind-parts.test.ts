import assert from 'node:assert/strict';
import fc from 'fast-check';
import { bindParts } from '../../../src/services/sql/bind-parts.js';
import { parts } from '../parts.js';

function bound(dialect, template) {
  const { sql, parameters } = bindParts(template, dialect);
  return [sql.replace(/\s+/g, ' ').trim(), ...parameters];
}

describe('binding values in SQL', () => {
  const x = "o'x";
  const cases = [
    ['mysql', parts`tel = ${x}`, 'tel = ?', x],
    ['mysql', parts`tel = "${x}"`, 'tel = ?', x],
    ['mysql', parts`a LIKE'%${x}\\_\\n''%'AND b`, 'a LIKE ? AND b', "%o'x\\_\n'%"],
    ['mysql', parts`IN (${'1'},${'2'})`, 'IN ( ? , ? )', '1', '2'],
    ['mysql', parts`LIMIT ${'1'}, ${'2'}`, 'LIMIT ? , ?', 1n, 2n],
    ['mysql', parts`1 # ${'a'}\n/* *${'b'}/ */ + N'${x}'`, '1 + ?', x],
    ['mysql', parts`'?' = DATE '${x}'`, "'?' = CAST(? AS date)", x],
    ['postgresql', parts`${x}::int + '${x}'::int`, '$1 ::int + $2 ::int', x, x],
    ['postgresql', parts`$a$'${x}$$ $a$ || $$?$$`, '$1 || $$?$$', "'o'x$$ "],
    ['postgresql', parts`E'\\t\\303\\251\\u00e9\\'${x}'`, '$1', "\téé'o'x"],
    ['postgresql', parts`'\\${x}'`, '$1', "\\o'x"],
    ['postgresql', parts`tags ? ${x} /* /* */ ${'b'} */`, 'tags ? $1', x],
    ['postgresql', parts`interval '${'2'} days'`, 'CAST($1 AS interval)', '2 days'],
    ['sqlite', parts`${'5'}, ${'05'}, '${'5'}', ${'1.5'}`, '? , ? , ? , ?', 5n, '05', '5', 1.5],
  ];
  for (const [dialect, template, ...expected] of cases) {
    it(`${dialect}: ${expected[0]}`, () => assert.deepEqual(bound(dialect, template), expected));
  }

  const refusals = [
    ['mysql', parts`FROM t_${x}`, /joined to other text/],
    ['mysql', parts`a = ${x}${x}`, /joined to other text/],
    ['mysql', parts`FROM \`${x}\``, /name of a table or column/],
    ['sqlite', parts`a = "${x}"`, /name of a table or column/],
    ['mysql', parts`a = '${x}`, /never closed/],
    ['mysql', parts`a = ? AND b = ${x}`, /nothing fills/],
    ['postgresql', parts`a = $1 AND b = ${x}`, /nothing fills/],
    ['mysql', parts`LIMIT ${x}`, /whole number/],
    ['mysql', parts`/*! ${x} */`, /comment that the server runs/],
    ['sqlite', parts`x'${x}'`, /hexadecimal/],
  ];
  it('refuses what cannot be bound, and says why', () => {
    for (const [dialect, template, error] of refusals) {
      assert.throws(() => bindParts(template, dialect), error);
    }
  });

  it('lets no value change the statement', () => {
    const fragment = fc.constantFrom(...'\'"`\\?$;#\n\0 a1', '--', '/*', '*/', '$$', "E'", ' = ');
    const text = fc.array(fragment, { maxLength: 6 }).map((pieces) => pieces.join(''));
    const template = fc.array(fc.oneof(text, fc.record({ value: text })), { maxLength: 7 });
    const statementOf = (given, dialect) => {
      try {
        return bindParts(given, dialect).sql;
      } catch (error) {
        return `refused: ${error.message}`;
      }
    };
    let accepted = 0;
    const dialects = fc.constantFrom('mysql', 'postgresql', 'sqlite');
    const property = fc.property(template, dialects, (given, dialect) => {
      const harmless = given.map((part) => (typeof part === 'string' ? part : { value: 'VALUE' }));
      const statement = statementOf(given, dialect);
      assert.equal(statement, statementOf(harmless, dialect));
      assert.doesNotMatch(statement, /VALUE|\0/);
      if (!statement.startsWith('refused')) accepted++;
    });
    fc.assert(property, { seed: 3306, numRuns: 5000 });
    assert.ok(accepted > 1000, `only ${accepted} templates were accepted`);
  });
});
