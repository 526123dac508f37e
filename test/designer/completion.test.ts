import assert from 'node:assert/strict';
import { IVR_METHODS, RUNNER_METHODS } from '../../src/flows/script-methods.js';
import { runnerObject } from '../../src/flows/runner-class.js';
import { Workbench } from '../../src/notes/workbench.js';
import type { HostObject } from '../../src/scripting/sandbox.js';

const offered = (methods: object) =>
  Object.keys(methods)
    .map((signature) => signature.split('(')[0])
    .sort();
const methodsOf = ({ methods }: HostObject) => Object.values(methods).flatMap(Object.keys).sort();

describe("The editor's completion", () => {
  // No method is called, so none needs a real call behind it.
  const call = {
    ivr: {},
    context: {},
    stopped: new AbortController().signal,
    afterwards() {},
  } as never;

  it('offers just the methods that ivr has', () => {
    const { ivr } = new Workbench(call, {} as never, () => null);
    assert.deepEqual(
      offered(IVR_METHODS),
      methodsOf(ivr).filter((name) => name !== 'dropCall'),
    );
  });

  it('offers just the methods that $runner has', () => {
    assert.deepEqual(offered(RUNNER_METHODS), methodsOf(runnerObject({ call } as never)));
  });
});
