/** Bodies of a function of `ivr`, by topic. None may end by throwing. */
export const AWKWARD_PROGRAMS = {
  'order of evaluation': {
    arguments: `return [ivr.play(1), ivr.play(2)].concat(ivr.play(3), ivr.play(4))`,
    'the method is read before its arguments': `
      var o = { f() { return 'old' } };
      return o.f(o.f = ivr.play(0))`,
    'computed method names': `var o = { a() { return this.v }, v: 7 }; return o[ivr.play('a')]()`,
    'compound assignment': `var a = [1, 2], i = 0; a[i++] += ivr.play(i); return [a, i]`,
    'short circuits': `return [0 && ivr.play(1), 0 || ivr.play(2), null ?? ivr.play(3)]`,
    'arguments of what is not a function': `try { ivr.nothing(ivr.play(1)) } catch (e) { return e.name }`,
    'a getter that supplies the method': `
      var o = { get f() { ivr.log([1].map(String)); return function () { return this === o } } };
      return o.f()`,
    'receivers through brackets and commas': `
      var o = { f() { 'use strict'; return typeof this } };
      return [(o.f)(), (0, o.f)(), ((o).f)()]`,
    'spread and templates':
      'return [Math.max(...[ivr.play(1), 5], ivr.play(3)), `a${ivr.play(4)}b`]',
    destructuring: `var { a = ivr.play(1), [ivr.play('k')]: [b, ...c] } = { k: [2, 3] }; return [a, b, c]`,
  },
  layout: {
    'no semicolons': `var a = 1\nivr.play(a)\nvar f = () => {}\nivr.play(2)\na++\nivr.play(a)\nreturn a`,
    'return before a line break': `(function () { return\nivr.play(1) })(); return 2`,
    'a chain that starts on the line of its return': `return ivr\n.play('a') // why\n/* so */ .concat(\n'b',\n)`,
    'no spaces': `if(1)return"a".concat(typeof[].join(),void(ivr.play(1)));else"b".trim()`,
    'do-while without a semicolon': `var i = 0; do ivr.play(i++); while (i < 2) ivr.play(9); return i`,
    'break before a call': `for (;;) { if (ivr.play(1)) break\nivr.play(2) } return 1`,
    'an arrow whose body is on the next line': `var f = (a,\n b) =>\n ivr.play(a + b); return f(1, 2)`,
    'numbers as receivers': `return [1..toFixed(1), 1 .toString(), (1).valueOf()]`,
    'a class field before a generator': `class A { a = 1; *g() { yield this.a } }; return [...new A().g()]`,
  },
  'control flow': {
    'finally that waits': `
      function f() { try { return ivr.play(1) } finally { ivr.play(2) } }
      return f()`,
    'finally that overrides': `for (var i = 0; i < 2; i++) try { ivr.fail('x') } finally { continue } return i`,
    'errors of the host': `try { [1].forEach(() => ivr.fail('no')) } catch (e) { return e.message }`,
    labels: `
      a: b: for (var i = 0; i < 3; i++) for (var j = 0; j < 3; j++) {
        if (ivr.play(j) == 1) continue a;
        if (i == 2) break b;
      }
      return [i, j]`,
    'labels on for-of, blocks and do-while': `
      a: for (var [x] of ivr.play([[1], [2]])) { b: { if (x == 1) continue a; break b } ivr.play(x) }
      c: do { if (ivr.play(x--)) continue c; break } while (true)
      return x`,
    switch: `switch (ivr.play(2)) { case ivr.play(1): case ivr.play(2): ivr.play('a'); default: return 'b' }`,
    'closures over let': `var fs = []; for (let i = 0; ivr.play(i) < 3; i++) fs.push(() => i); return fs.map(f => f())`,
    'for-in and for-of': `for (var k in ivr.play({ a: 1 })) ivr.play(k); for (const [x] of [[1]]) ivr.play(x); return k`,
    'an iterator is closed': `
      function* g() { try { yield 1; yield 2 } finally { ivr.log('closed') } }
      for (var x of g()) { ivr.play(x); break }
      return x`,
    'deep recursion': `function f(n) { return n ? 1 + f(n - 1) : ivr.play(0) } return f(3000)`,
    'dangling else after a loop': `if (0) while (0); else return ivr.play(1)`,
  },
  'sloppy ES5': {
    'undeclared names': `function f() { leaked = ivr.play(1) } f(); return [leaked, typeof absent]`,
    'arguments follow parameters': `function f(a) { a = ivr.play(5); arguments[1] = 2; return [].slice.call(arguments) } return f(1, 1)`,
    'arguments.callee': `return (function (n) { return n ? ivr.play(n) * arguments.callee(n - 1) : 1 })(3)`,
    'a variable named arguments': `function f(arguments) { return arguments } function g() { var arguments = 3; return (() => arguments)() } return [f(), g()]`,
    with: `var o = { v: 1, f() { return this.v } }; with (o) with (ivr) { v = play(2); return f() }`,
    'with, kept by a closure': `var fs = []; for (var i = 0; i < 2; i++) with ({ i, f() { return this.i } }) fs.push(() => f()); return fs.map(g => g())`,
    'functions in blocks': `var early = typeof f; if (true) { function f() { return ivr.play(1) } } return [early, f()]`,
    hoisting: `return f(); function f() { return 1 } function f() { return ivr.play(2) }`,
    'yield as a name': `var yield = ivr.play(1), o = { yield }; yield: for (;;) break yield; return [o, o.yield, (yield => yield)(2)]`,
    'let, async and await as names': `var let = 1, async = x => x, await = 2; return async(let + await)`,
    'repeated parameters': `return (function (a, a) { return a })(1, 2)`,
    'octal literals': `return [010, '\\101']`,
    'this of a plain call': `function f() { this.made = ivr.play(1) } f(); return made`,
    'boxed and strict this': `function s() { 'use strict'; return typeof this } function l() { return typeof this } return [s.call(1), l.call(1), s()]`,
    'a strict function without a semicolon': `function f() { 'use strict'\n undeclared = 1 } try { f() } catch (e) { return e.name }`,
  },
  functions: {
    'names and lengths': `
      var a = function (x, y) {}, b = (x, y = 1) => {}, o = { m(x, ...r) {} };
      return [a, b, o.m, function n() {}].map(f => [f.name, f.length])`,
    'call, apply and bind': `
      function f(a, b) { return ivr.play([this.v, a, b]) }
      var o = { v: 1 };
      return [f.call(o, 2), f.apply(o, { length: 1, 0: 3 }), f.bind(o, 4).bind(null)(5), f.call.call(f, o), Reflect.apply(f, o, [6])]`,
    'detached host methods': `var play = ivr.play; return [play(1), ivr.play.apply(ivr, [2]), ivr.play.bind(ivr, 3)()]`,
    'uncurried built-ins': `return Function.prototype.call.bind([].map)('ab', c => ivr.play(c))`,
    'default parameters': `function f(a, b = ivr.play(a + 1), { c = ivr.play(b) } = {}) { return [a, b, c, arguments.length] } return [f(1), f(1, 5)]`,
    'defaults and the body keep their scopes': `var x = 1; function f(a = ivr.play(x), g = () => a) { var x = 2, a; var was = a; a = 9; return [was, g()] } return f()`,
    'defaults that change or capture a parameter': `
      function f(a, b = a++) { return a }
      function g(a, read = () => a) { a = 2; return read() }
      return [f(1), g(1)]`,
    'defaults of arrows': `return (function () { return ((a = ivr.play(arguments[0]), ...r) => [a, r, this.v])() }).call({ v: 2 }, 1)`,
    'arrows see this, arguments and new.target': `function F() { this.v = (() => () => [arguments[0], typeof new.target, { arguments }.arguments.length])()() } return new F(1)`,
    'getters and setters': `var o = { get a() { return [1].map(x => x + 1) }, set a(v = 3) { ivr.log(v) } }; o.a = undefined; return o.a`,
    'toString and valueOf': `var o = { valueOf() { return Math.abs(-2) } }; function f(x) { return ivr.play(x + 1) } return f(o)`,
    'a generator that calls functions': `function h(x) { return x * 2 } function* g(a = h(1)) { yield h(a); yield (() => arguments.length)() } return [...g()]`,
    'tagged templates':
      'var o = { t(s, ...v) { return ivr.play([s.raw[0], v, this === o]) } }; return o.t`a\\n${ivr.play(1)}`',
    'a template keeps its identity': 'var t = s => s, f = () => t`a`; return f() === f()',
    proxies: `return new Proxy(function (a) { return a + 1 }, { apply: (f, _, a) => f(...a) * 2 })(1)`,
    'a proxy without traps': `var p = new Proxy(function (a) { return a + 1 }, {}); return [p(1), typeof new p(1)]`,
    'a function named like a built-in': `function f() { return ivr.play(1) } Object.defineProperty(f, 'name', { value: 'call' }); return f()`,
    'JSON callbacks': `return JSON.stringify(JSON.parse('[1]', (k, v) => k ? v + 1 : v), (k, v) => v)`,
  },
  'optional chains': {
    'present and absent': `var o = { f() { return this }, n: null }; return [o?.f().n?.g(ivr.play(1)).h, o.g?.(ivr.play(2)), o.f?.()?.['f']().n, ivr?.play(3)]`,
    'plain functions': `var f = x => ivr.play(x), g; return [f?.(1), g?.(2), f?.(null)?.x]`,
    nested: `var o = { f: x => x }; return o?.f(o?.f(o.g?.() ?? ivr.play(1)))?.toFixed?.(o?.f(1))`,
    delete: `var o = { a: 1 }, f = () => o; return [delete f()?.a, delete o.g?.().a, o]`,
    'in brackets': `var o = { v: 1, f() { return this.v } }; return (o?.f)()`,
    'private names': `class A { #m() { return ivr.play(1) } static t(o) { return o?.#m() } } return [A.t(new A), A.t()]`,
  },
  constructors: {
    functions: `function A(x) { this.x = ivr.play(x) } A.prototype.y = 2; var a = new A(1); return [a, a.y, a instanceof A, new A]`,
    'returned values': `function A() { return ivr.play({ a: 1 }) } function B() { this.b = 1; return ivr.play(2) } return [new A, new B]`,
    'ES5 inheritance': `function A() { this.a = ivr.play(1) } function B() { A.call(this) } B.prototype = Object.create(A.prototype); return new B`,
    'bound and reflected': `function A(a, b) { this.v = ivr.play([a, b, new.target.name]) } return [new (A.bind(null, 1))(2), Reflect.construct(A, [3], Object)]`,
    'super calls': `
      class A { constructor(x) { this.x = ivr.play(x) } m() { return ivr.play('A') } static s() { return ivr.play(this.name) } }
      class B extends A {}
      class C extends B {
        constructor() { ivr.play(0); super(ivr.play(1)); this.c = ivr.play(this.x) }
        m() { return super.m() + [1].map(() => super.m()) }
        static s() { return super.s() }
      }
      return [new C, new C().m(), C.s(), Object.getPrototypeOf(C) === B]`,
    'fields follow the parent': `
      function one() { return 1 }
      class A { a = one(); constructor() { this.x = ivr.play(this.a) } }
      class B extends A { y = this.x + one(); #p = 5; f = () => ivr.play(this.#p) }
      var b = new B;
      return [b, b.f(), b.f.name]`,
    'this before super': `class A {} class B extends A { constructor() { var f = () => this; try { f() } catch (e) { ivr.play(e.name) } super(); this.ok = f() === this } } return new B`,
    'no super at all': `class B extends Object { constructor() {} } try { new B } catch (e) { return e.name }`,
    'built-in parents': `class E extends Error { constructor(m) { super(ivr.play(m)) } } class L extends Array {} return [new E('x').message, L.of(1).map(x => ivr.play(x)) instanceof L]`,
    'super properties': `var o = { __proto__: { get a() { return this.v } }, v: 1, m() { super.w = super.a + ivr.play(1); return this.w } }; return o.m()`,
    'static parts and computed keys': `class A { static a = Math.abs(-1); static { this.b = [1].map(x => x + this.a) } [ivr.play('m')]() { return 3 } } return [A.a, A.b, new A().m()]`,
    'a class needs new': `class A {} function f() { return 1 } try { A() } catch (e) { return [e.name, { get v() { return f() } }.v] }`,
    'what is no constructor': `return [() => {}, { m() {} }.m, 1].map(f => { try { new f } catch (e) { return e.name } })`,
    mixins: `var M = B => class extends B { m() { return ivr.play(1) } }; return new (class extends M(Object) {})().m()`,
    'made inside a getter': `class A { constructor() { this.a = 1 } } class B extends A {} return { get b() { return new B } }.b`,
  },
  callbacks: {
    'array methods': `
      return ['forEach', 'map', 'filter', 'some', 'every', 'find', 'findIndex', 'findLast', 'findLastIndex', 'flatMap']
        .map(name => [1, , 2, 3][name](function (x, i, all) { return ivr.play([x, i, all.length, this.v]) && x != 2 && [x] }, { v: 1 }))`,
    reduce: `var f = (a, b, i) => ivr.play(a + b + i); return [['a', 'b'].reduce(f), [, 'a', 'b'].reduceRight(f, '')]`,
    'reduce of nothing': `try { [].reduce(() => 1) } catch (e) { return e.name }`,
    'a list that changes': `var a = [1, 2, 3]; a.forEach(x => { ivr.play(x); a.shift() }); return a`,
    'a host method as the callback': `return ['a', 'b'].map(ivr.play)`,
    'Map, Set and from': `
      new Map([[1, 2]]).forEach((v, k) => ivr.play([k, v]));
      new Set('ab').forEach((v, k) => ivr.play(v + k));
      return [Array.from('ab', (c, i) => ivr.play(c + i)), Array.from({ length: 2 }, (_, i) => ivr.play(i))]`,
    replace: `return ['a1b22'.replace(/(?<d>\\d)(x)?/g, (m, d, x, at, all, g) => ivr.play('$&' + g.d + at)), 'aXa'.replaceAll('a', () => ivr.play(1)), 'ab'.replace(/(?:)/g, () => '-')]`,
    sort: `return [[3, undefined, 1, , 2].sort((a, b) => a - b), ['bb', 'a', 'cc', 'd'].toSorted((a, b) => b.length - a.length)]`,
    'typed arrays': `return [...new Uint8Array([2, 1]).map(x => x * 2).sort((a, b) => a - b)]`,
    'a polyfill': `Array.prototype.forEach = function (f) { f('mine') }; [1].forEach(x => ivr.play(x)); return [1].map(x => ivr.play(x))`,
  },
  eval: {
    'local variables': `var a = 1; let b = 2; eval('a = ivr.play(a + b)'); return a`,
    'declares variables and functions': `eval('var v = ivr.play(1), w; for (var k in { z: 1 }); for (var i = 0; i < 2; i++); function f() { return ivr.play(v) }'); return [v, w, k, i, f(), typeof globalThis.v]`,
    'keeps let to itself': `eval('let l = 1'); eval('"use strict"; var s = 1'); return [typeof l, typeof s]`,
    'in strict code': `return (function () { 'use strict'; eval('var s = ivr.play(1)'); return [typeof s, eval('typeof this')] })()`,
    values: `return ['1; var x = 2', 'if (0) 1', '1; if (1) { ivr.play(2) }', 'try { 3 } finally { 4 }', 'for (var i = 0; i < 2; i++) i', '({ a: 1 })', '', '1 // end'].map(s => eval(s))`,
    'this and arguments': `return (function () { return eval('[this.v, arguments[0]]') }).call({ v: 1 }, 2)`,
    nested: `var a = 1; return eval('var b = 2; eval("ivr.play(a + b)")')`,
    'what is not text': `return [eval(5), eval(), eval({ a: 1 })]`,
    'syntax errors': `try { eval('1 +') } catch (e) { return e instanceof SyntaxError }`,
    indirect: `var local = 1; shared = ivr; (0, eval)('var made = shared.play(typeof local)'); return [made, ['1 + 1'].map(eval)]`,
    'new Function': `var local = 1; return [new Function('i', 'n', 'return i.play(n + typeof local) // end')(ivr, 1), Function('return 2')()]`,
    'a function named eval': `function f(eval) { return eval(1, 2) } return f((a, b) => ivr.play(a + b))`,
    'inside a generator': `function* g(a) { yield eval('a + 1') } return [...g(1)]`,
  },
};
