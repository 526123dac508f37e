import type { Core, Fn, Modules, Steps, Twin, Wire } from './types.js';

type HostObjectWire = [
  tag: 'h',
  id: number,
  className: string,
  immediate: string[],
  blocking: string[],
  inSandbox: [name: string, method: string][],
  lifetime: string,
];

/** The guest's end of the link to the host. Returns the function that receives its messages. */
export default function (
  askHost: (request: string) => unknown,
  due: Core['due'],
): (message: string) => string {
  const { parse, stringify } = JSON;
  const modules = { __proto__: null } as Partial<Modules>;
  const objectsById: Record<number, object> = {};
  const core = {
    at: 0,
    nativeDepth: 0,
    twins: new WeakMap(),
    hostObjects: new WeakMap(),
    due,
    ask,
    use,
    encode,
    decode,
  } as Core;

  function ask(...request: unknown[]): unknown {
    let text = '';
    for (let index = 0; index < request.length; index++) text += ',' + encode(request[index]);
    const answer = askHost('["a"' + text + ']');
    return typeof answer === 'string' ? decode(parse(answer) as Wire) : answer;
  }

  function use<Name extends keyof Modules>(name: Name): Modules[Name] {
    return (modules[name] ??= (ask('module', name) as Fn)(core) as Modules[Name]);
  }

  function encode(value: unknown): string {
    if (value === undefined) return '["u"]';
    // JSON would lose NaN, the infinities and minus zero.
    const isCount = typeof value === 'number' && 1 / value > 0;
    const isPlain = isCount || typeof value === 'string' || typeof value === 'boolean';
    return isPlain ? stringify(value) : use('data').encode(value);
  }

  function decode(wire: Wire): unknown {
    if (typeof wire !== 'object' || wire === null) return wire;
    if (wire[0] === 'u' || wire[0] === 'j') return wire[1];
    if (wire[0] !== 'h') return use('data').decode(wire);
    const { 1: id, 6: lifetime } = wire as HostObjectWire;
    const make = (): object => makeHostObject(wire as HostObjectWire);
    if (lifetime === 'transient') return use('transient').wrapperOf(id, make);
    return (objectsById[id] ??= make());
  }

  function makeHostObject(wire: HostObjectWire): object {
    const [, id, className, immediate, blocking, inSandbox] = wire;
    const object: Record<string, unknown> = {};
    function define(name: string, twin: Twin): void {
      object[name] = (...args: unknown[]) => core.now(twin(object, args));
      core.twins.set(object[name] as Fn, twin);
    }
    function* wait(name: string, args: unknown[]): Steps {
      if (core.nativeDepth > 0) throw use('errors').cannotWait(className, name);
      ask('wait', id, name, ...args);
      return decode((yield core) as Wire);
    }
    for (const name of immediate) object[name] = ask.bind(null, 'call', id, name);
    for (const name of blocking) define(name, (_, args) => core.begin(wait(name, args)));
    for (const [name, method] of inSandbox) {
      define(name, (_, args) => use('shared').perform(method, object, args));
    }
    core.hostObjects.set(object, { id, className });
    return object;
  }

  return (message) => {
    if (!modules.driver) Object.assign(core, use('driver'));
    return use('scripts').receive(parse(message) as never);
  };
}
