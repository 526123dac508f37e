import type { AnyNode, Program } from 'acorn';
import { safeName } from './names.js';
import { Output, TooDeepError } from './output.js';
import type { Context, EvalSite } from './output.js';
import { normalize, parseScript, ScriptSyntaxError } from './parse.js';
import type { ScriptKind } from './parse.js';
import { rewrite } from './rewrite.js';
import {
  boundNames,
  declaredFunctions,
  hasUseStrict,
  isFunction,
  varNames,
  withoutParentheses,
} from './tree.js';

export interface CompiledScript {
  /** No other has the same. */
  serial: number;
  /** The top level, as the block of a generator. */
  block: string;
  /** The functions that the top level defines. */
  functions: string[];
  /** The names that the top level declares with `var`. */
  variables: string[];
  /** Every word of the text, to tell which libraries it may need. */
  words: ReadonlySet<string>;
}

const TOP_LEVEL: Context = {
  canYield: true,
  strict: false,
  inFunction: false,
  captures: undefined,
  labels: new Map(),
  inDerivedConstructor: false,
  withDepth: 0,
  keepsValue: false,
  lendsVariables: false,
};

function lexicalNames(node: AnyNode): string[] {
  if (node.type === 'ClassDeclaration' && node.id) return [node.id.name];
  if (node.type !== 'VariableDeclaration') return [];
  return node.declarations.flatMap(({ id }) => boundNames(id));
}

function functionNames(node: AnyNode): string[] {
  if (node.type !== 'VariableDeclaration') return declaredFunctions([node]);
  return node.declarations
    .filter(({ init }) => init && isFunction(withoutParentheses(init)))
    .flatMap(({ id }) => boundNames(id));
}

/** The parser reports its own lack of stack; this covers the passes that follow it. */
function guardDepth<T>(place: string, compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const start = error instanceof TooDeepError ? error.node.loc?.start : undefined;
    const { line, column } = start ?? { line: 1, column: 0 };
    throw new ScriptSyntaxError(
      place,
      line,
      column + 1,
      'the code is nested or chained too deeply',
    );
  }
}

export function wordsOf(source: string): Set<string> {
  return new Set(source.match(/[\w$]+/g));
}

let scriptsCompiled = 0;

export function compileScript(place: string, written: string, kind: ScriptKind): CompiledScript {
  return guardDepth(place, () => {
    const source = normalize(written);
    const program = parseScript(place, source, kind);
    const strict = hasUseStrict(program.body);
    const variables = varNames(program);
    const names = [
      ...variables,
      ...declaredFunctions(program.body),
      ...program.body.flatMap(lexicalNames),
    ];

    const out = new Output(source, rewrite);
    out.write(strict ? '{"use strict";' : '{');
    // The guest reaches the top level's names, when it must, through this eval.
    out.write(`$$r.names=${JSON.stringify([...new Set(names)].map(safeName))};`);
    out.write('$$r.evaluate=($$p,$$v)=>eval($$p);');
    for (const statement of program.body) out.keep(statement, { ...TOP_LEVEL, strict });
    out.write('}');
    return {
      serial: ++scriptsCompiled,
      block: out.toString(),
      functions: [...new Set(program.body.flatMap(functionNames))],
      variables,
      words: wordsOf(source),
    };
  });
}

/** An expression for the function that takes the unit, `due` and `parameters`, and starts it. */
export function linkScript(script: CompiledScript, parameters: string[], setUp = ''): string {
  // A `var` of a parameter's name keeps its value, while a `let` may hide it.
  const redeclared = parameters.filter((name) => script.variables.includes(name)).join();
  const outer = ['$$r', '$$d', ...parameters].join();
  return `0,function(${outer}){var $$t;${setUp}return function*(${redeclared})${script.block}.call(this,${redeclared})}`;
}

function evalContext(program: Program, site: EvalSite): Context {
  const strict = site.strict || hasUseStrict(program.body);
  return {
    ...TOP_LEVEL,
    strict,
    inFunction: site.hasArguments,
    captures: site.hasArguments ? { arguments: true, super: false, newTarget: false } : undefined,

    inDerivedConstructor: site.inDerivedConstructor,
    withDepth: site.withDepth,
    keepsValue: true,
    lendsVariables: !strict,
  };
}

/** Statements that declare the code's variables where they belong, and start it as a twin. */
export function compileEval(written: string, site: EvalSite): string {
  return guardDepth('eval', () => {
    const source = normalize(written);
    const program = parseScript('eval', source, 'note', site.strict);
    const context = evalContext(program, site);
    const functions = context.strict ? [] : declaredFunctions(program.body).map(safeName);
    const lent = context.strict ? [] : [...varNames(program).map(safeName), ...functions];

    const out = new Output(source, rewrite, site.line);
    if (lent.length > 0) {
      const declareGlobals = `$$r.use("scope").declare($$r,${JSON.stringify(lent)});`;
      out.write(site.direct ? `var ${lent.join()};` : declareGlobals);
    }
    out.write(`$$r.begin(function*($$p){${context.strict ? '"use strict";' : ''}var $$v;`);
    out.write(`$$p(${functions.join()});`);
    for (const statement of program.body) {
      if (/^(If|For.*|.*While|Switch|Try|With)Statement$/.test(statement.type)) {
        out.write('$$v=void 0;');
      }
      out.keep(statement, context);
    }
    const lendFunctions = functions.map((name, index) => `${name}=$$p[${index}];`).join('');
    const self = site.inDerivedConstructor ? 'void 0' : 'this';
    out.write(`;return $$v}.call(${self},(...$$p)=>{${lendFunctions}}))`);
    return out.toString();
  });
}
