import type { Call } from '../call/call.js';
import { UserError } from '../common/errors.js';
import { asMessage, integer, text } from '../notes/arguments.js';
import { loggerObject } from '../notes/logger-class.js';
import {
  HostObject,
  type BlockingMethod,
  type HostValue,
  type ImmediateMethod,
} from '../scripting/sandbox.js';
import type { Frame } from './frame.js';
import { parseOverrides, type Override } from './overrides.js';
import type { Step } from './step.js';

/** Where the runner is. A post-call script has a frame, but no step. */
export interface RunnerState {
  readonly call: Call;
  readonly frame?: Frame;
  readonly step?: Step;
  readonly lastModule?: string;
  runFlow(name: string, overrides: Override[]): Promise<string>;
  runSub(frame: Frame, name: string): Promise<string>;
}

/** The `$runner` that scripts are given: Brekeke's FlowRunner. */
export function runnerObject(runner: RunnerState): HostObject {
  let logger: HostObject | undefined;
  return new HostObject('FlowRunner', {
    blocking: runningMethods(runner),
    immediate: {
      ...resultMethods(runner),
      ...propertyMethods(runner),
      getLogger: () => (logger ??= loggerObject(runner.call.context.emit)),
      getCurrentFlowName: () => runner.frame?.flow.name ?? null,
      getLastModuleName: () => runner.lastModule ?? null,
      getCurrentModule: () => (runner.step ? moduleInfo(runner.step) : null),
    },
    inSandbox: {
      setObject: 'setObject',
      getObject: 'getObject',
      set: 'setObject',
      get: 'getObject',
      remove: 'removeObject',
    },
  });
}

function frameOf({ frame }: RunnerState): Frame {
  if (!frame) throw new UserError('no flow is running');
  return frame;
}

/** A module's name; with none, the current module's. */
function moduleName(runner: RunnerState, value: HostValue): string {
  return text('module', value, runner.step?.name ?? '').normalize();
}

function asResult(value: HostValue): string {
  if (value === null || value === undefined) return '';
  return Array.isArray(value) ? value.map(asResult).join() : asMessage(value);
}

function resultMethods(runner: RunnerState): Record<string, ImmediateMethod> {
  const getResult: ImmediateMethod = (module) => {
    const frame = frameOf(runner);
    const name = moduleName(runner, module);
    return frame.results.get(name) ?? (frame.hasModule(name) ? '' : null);
  };
  const setModuleResult: ImmediateMethod = (module, value) => {
    const name = moduleName(runner, module);
    const result = asResult(value);
    frameOf(runner).results.set(name, result);
    if (runner.step?.name === name) runner.step.givenResult = result;
  };
  return {
    getResult,
    getModuleResult: getResult,
    setModuleResult,
    setResult: (value) => setModuleResult(null, value),
  };
}

function propertyMethods(runner: RunnerState): Record<string, ImmediateMethod> {
  return {
    getProperty: (name) => {
      const { step } = runner;
      const frame = frameOf(runner);
      const key = text('key', name);
      if (key.startsWith('.')) return frame.findValue('', key.slice(1)) ?? null;
      return step && frame.property(step.name, key) ? step.text(key) : null;
    },
    getModuleProperty: (module, key) =>
      frameOf(runner).findValue(moduleName(runner, module), text('key', key)) ?? null,
    setModuleProperty: (module, key, value) =>
      frameOf(runner).setProperty(moduleName(runner, module), text('key', key), [asResult(value)]),
    replaceWithPropertiesAndResults: (source) =>
      source === null ? null : frameOf(runner).substituted(text('str', source)),
  };
}

function runningMethods(runner: RunnerState): Record<string, BlockingMethod> {
  return {
    exec: (flow, params) => runner.runFlow(text('flow', flow), overridesIn(params)),
    execSub: async (position) => {
      const name = runner.step?.module.subs?.[integer('the sub-module', position) - 1]?.to;
      return name ? runner.runSub(frameOf(runner), name) : null;
    },
  };
}

/** One string holds lines. In an array each string is one override, whatever its value holds. */
function overridesIn(params: HostValue): Override[] {
  if (!Array.isArray(params)) return parseOverrides([text('params', params, '')]);
  return params.flatMap((param) => {
    const [, key = '', value] = /^([^=]*=)?(.*)$/s.exec(text('each of params', param)) ?? [];
    const overrides = parseOverrides([key || (value ?? '')]);
    return overrides.map(({ path }) => ({ path, value: [(value ?? '').trim()] }));
  });
}

function moduleInfo({ name, module }: Step): HostValue {
  const subs = (module.subs ?? []).map(({ to = '', label = '' }) => ({ moduleName: to, label }));
  const get: ImmediateMethod = (position) => {
    const index = integer('index', position);
    if (subs[index]) return subs[index];
    throw new UserError(`there is no sub-module at index ${index}; there are ${subs.length}`);
  };
  return {
    name,
    type: module.type,
    description: module.description ?? '',
    subs: new HostObject('List', { immediate: { size: () => subs.length, get } }),
  };
}
