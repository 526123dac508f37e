import fc from 'fast-check';

/**
 * Random programs that always end: loops are counted, every function spends from one `fuel`, and
 * text is clipped before it is stored.
 * Values stay primitive, because engines differ in how they print functions and errors.
 */
const variable = fc.constantFrom('a', 'b', 'c');
const functionName = fc.constantFrom('f', 'g');
const literal = fc.constantFrom('0', '1', '2', '7', '"x"', '""', 'null', 'true', 'undefined');
const operator = fc.constantFrom('+', '-', '*', '<', '===', '&&', '||', '??', ',');

/** A tagged template whose gaps are arbitraries. */
function code(texts, ...gaps) {
  return fc.tuple(...gaps).map((parts) => String.raw({ raw: texts }, ...parts));
}

const SPEND = 'if (fuel-- < 0) return 0;';

const grammar = fc.letrec((tie) => {
  const [e, s, block] = [tie('expression'), tie('statement'), tie('block')];
  const body = code`{ ${fc.constant(SPEND)} ${block} return clip(${e}); }`;
  const loopBody = code`{ ${block} if (${e}) ${fc.constantFrom('break', 'continue')}; ${s} }`;
  const arrayMethod = fc.constantFrom(
    'map',
    'filter',
    'some',
    'every',
    'find',
    'reduce',
    'flatMap',
  );
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthIdentifier: 'code', depthSize: 'medium' },
      fc.oneof(literal, variable, code`ivr.play(${variable})`),
      code`ivr.play(${e})`,
      code`ivr\n.play(\n${e})`,
      code`(${e} ${operator} ${e})`,
      code`(${e} ? ${e} : ${e})`,
      code`(${variable} ${fc.constantFrom('=', '+=', '||=')} clip(${e}))`,
      code`(${variable}++)`,
      code`(o[${e}] = ${e})`,
      code`${functionName}(clip(${e}), clip(${e}))`,
      code`${functionName}.call(o, ...[clip(${e})])`,
      code`${functionName}.bind(o, clip(${e}))(clip(${e}))`,
      code`o.${fc.constantFrom('m', 'absent')}?.(${e})`,
      code`(${e})?.toString().concat(${e})`,
      code`(function (a, b = ${e}) ${body})(${e})`,
      code`((b) => ${e})(${e})`,
      code`(function () { return (() => arguments[0] + ${e})(); })(${e})`,
      code`String([${e}, ${e}].${arrayMethod}((c) => ${body}))`,
      code`"pq".replace(/./g, (a) => ${e})`,
      code`new (function (a) { this.v = ${e}; })(${e}).v`,
      code`new (class extends Base { constructor(b) { super(${e}); this.v += super.m(${e}); } })(${e}).v`.map(
        // A class is strict code, which has no `with`.
        (text) => text.replaceAll('with (', 'if ('),
      ),
      code`\`<\${${e}}>\``,
      e.map((inner) => `eval(${JSON.stringify(inner)})`),
    ),
    statement: fc.oneof(
      { maxDepth: 4, depthIdentifier: 'code', depthSize: 'medium' },
      code`ivr.log(${e})\n`,
      code`${variable} = clip(${e})\n`,
      code`if (${e}) { ${block} } else { ${block} }`,
      code`{ let ${variable} = ${literal}; ${block} }`,
      code`for (let i = 0; i < 2; i++) { later.push(() => i + ${variable}); ${block} }`,
      code`for (const n of [${e}, ${e}]) ${loopBody}`,
      code`{ let n = 2; while (n--) ${loopBody} }`,
      code`switch (${e}) { case ${e}: ${s} case 1: ${s} break; default: ${s} }`,
      code`try { ${block} } catch (error) { ivr.log(error?.name ?? error); ${s} }`,
      code`try { ${block} } finally { ${block} }`,
      code`try { ${s} if (${e}) throw ${e}; ivr.fail("no"); } catch { ${s} }`,
      code`if (${e}) ${fc.constantFrom('return', 'throw')} ${e};`,
      code`with ({ ${variable}: ${e} }) { ${block} }`,
      code`${functionName} = function (${variable}) ${body};`,
    ),
    block: fc.array(s, { maxLength: 3, depthIdentifier: 'code' }).map((list) => list.join(' ')),
    body,
  };
});

export const randomProgram = code`
  var a = 1, b = "b", c = 0, fuel = 30, later = [];
  function clip(v) { return typeof v == "string" ? v.slice(-12) : v; }
  var o = { m(a) { return ivr.play(a) + (this === o); } };
  class Base { constructor(v) { this.v = ivr.play(v); } m(v) { return ivr.play(v); } }
  function f(a) ${grammar.body}
  var g = (b, c) => ${grammar.body};
  ${grammar.statement} ${grammar.statement} ${grammar.statement} ${grammar.block}
  return [a, b, c, o, later.map((read) => read())];`;
