import type { Call } from '../call/call.js';
import { messageOf, UserError } from '../common/errors.js';
import { describeLimit } from '../common/limits.js';
import { Workbench, type Tools } from '../notes/workbench.js';
import type { HostObject, HostValue } from '../scripting/sandbox.js';
import { Catalogue } from './catalogue.js';
import type { ModuleDefinition } from './definition.js';
import { Frame } from './frame.js';
import { nextAfter } from './jumps.js';
import { placeOf } from './names.js';
import type { Override } from './overrides.js';
import { runnerObject, type RunnerState } from './runner-class.js';
import { Step, type StepHost } from './step.js';

/** Its message already names the flow and the module. */
class ModuleError extends UserError {}

interface Nesting {
  depth: number;
  /** How often the call had waited on the caller when the flow began. */
  waits: number;
}

/** Runs one call's flows, module by module. */
export class Runner implements StepHost, RunnerState {
  readonly bench: Workbench;
  frame?: Frame;
  step?: Step;
  lastModule?: string;

  private readonly catalogue: Catalogue;
  private readonly postCallFrames = new Map<string, Frame>();
  private nesting: Nesting = { depth: 0, waits: 0 };
  private madeObject?: HostObject;
  private waitsSeen = 0;
  private modulesSinceWait = 0;
  /** The caller has gone, and a module needed them. */
  private over = false;
  /** A limit has been passed, which neither `onError` nor a script can catch. */
  private fatal?: Error;

  constructor(
    readonly call: Call,
    tools: Tools,
  ) {
    const { definitions, tenant, limits } = call.context;
    this.catalogue = new Catalogue(definitions, tenant, limits);
    this.bench = new Workbench(call, tools, () => this.object);
  }

  /** Resolves to the flow's result. */
  async runFlow(name: string, overrides: Override[], from?: Step): Promise<string> {
    const frame = new Frame(this.catalogue.flow(name), overrides, this.catalogue);
    const { flow } = frame;
    if (!flow.start) throw new ModuleError(`${placeOf(flow.name)}: it has no start module`);
    if (flow.postCall?.trim()) this.schedulePostCall(frame, flow.postCall);

    const outer = { frame: this.frame, step: this.step, nesting: this.nesting };
    this.nesting = this.nestingUnder(from);
    try {
      let result = '';
      for (let next: string | undefined = flow.start; next && !this.over;) {
        ({ result = result, next } = await this.runModule(frame, next));
      }
      return flow.resultValue ? frame.substituted(flow.resultValue) : result;
    } finally {
      Object.assign(this, outer);
    }
  }

  /** Runs a flow that no other flow called. */
  runAlone(name: string, overrides: Override[] = []): Promise<string> {
    return this.bench.run(() => this.runFlow(name, overrides));
  }

  runnerFor(call: Call): Runner {
    return new Runner(call, this.bench.tools);
  }

  /** Runs one module without following its jumps, as `execSub` does. */
  async runSub(frame: Frame, name: string): Promise<string> {
    const outer = { step: this.step, nesting: this.nesting };
    this.nesting = this.nestingUnder();
    try {
      return (await this.runModule(frame, name, false)).result ?? '';
    } finally {
      Object.assign(this, outer);
    }
  }

  runScript(place: string, source: string, more?: Record<string, HostValue>): Promise<HostValue> {
    const { sandbox, ivr } = this.bench;
    return sandbox.runBody(place, source, { ivr, $ivr: ivr, $runner: this.object, ...more });
  }

  private get object(): HostObject {
    return (this.madeObject ??= runnerObject(this));
  }

  private async runModule(
    frame: Frame,
    name: string,
    follow = true,
  ): Promise<{ result?: string; next?: string }> {
    const { emit, limits } = this.call.context;
    const flow = frame.flow.name;
    const module = frame.flow.modules.get(name);
    if (!module) throw new ModuleError(`${placeOf(flow)}: there is no module "${name}" to go to`);

    try {
      const type = this.catalogue.type(module.type);
      if (type.needsCaller && !this.call.ivr.hasCaller) this.over = true;
      this.countModule();
      if (this.over) return {};

      const result = await this.perform(new Step(this, frame, name, module, type));
      const next = follow ? nextAfter(result, module, type, limits) : undefined;
      emit({ type: 'module', flow, name, result, ...(next && { next }) });
      return { result, next };
    } catch (error) {
      return this.recover(error, frame, name, follow ? module : undefined);
    } finally {
      this.lastModule = name;
    }
  }

  private async perform(step: Step): Promise<string> {
    this.frame = step.frame;
    this.step = step;
    // A template's script might never read a property, yet its rule must hold.
    for (const { name, rule, kind } of step.type.properties) {
      if (rule || kind === 'yes-no') step.text(name);
    }
    const given = await step.type.run(step);
    const result = typeof given === 'string' ? given : '';
    this.throwIfStopped();
    step.frame.results.set(step.name, result);
    return result;
  }

  private recover(
    error: unknown,
    frame: Frame,
    name: string,
    module: ModuleDefinition | undefined,
  ): { result: string; next: string } {
    const { emit } = this.call.context;
    const flow = frame.flow.name;
    const place = placeOf(flow, name);
    const cause = messageOf(error);
    const isPlaced = error instanceof ModuleError || cause.startsWith(place);
    const message = isPlaced ? cause : `${place}: ${cause}`;
    const next = this.fatal || this.call.stopped.aborted ? undefined : module?.onError;

    emit({ type: 'module', flow, name, result: '', failed: true, ...(next && { next }) });
    if (!next) throw new ModuleError(message, { cause: error });
    emit({ type: 'error', message });
    frame.results.set(name, '');
    frame.setOutputs(name, [['error', cause]]);
    return { result: '', next };
  }

  private countModule(): void {
    const { ivr, context } = this.call;
    this.throwIfStopped();
    if (ivr.waits !== this.waitsSeen) this.modulesSinceWait = 0;
    this.waitsSeen = ivr.waits;
    if (++this.modulesSinceWait <= context.limits.modulesWithoutWait) return;

    // A menu made of scripts goes round and round after a hang-up, which is no fault.
    if (!ivr.hasCaller) {
      this.over = true;
      return;
    }
    const limit = describeLimit(context.limits, 'modulesWithoutWait');
    this.fatal = new UserError(`too many modules ran without waiting on the caller: ${limit}`);
    throw this.fatal;
  }

  private throwIfStopped(): void {
    if (this.fatal) throw this.fatal;
    if (this.call.stopped.aborted) throw new UserError(String(this.call.stopped.reason));
  }

  /**
   * Menus that jump to each other, with nothing to come back to, would reach the limit after so
   * many key presses. So such a jump counts only if the caller has not been waited on.
   */
  private nestingUnder(from?: Step): Nesting {
    const { ivr, context } = this.call;
    const { next, jumps = [] } = from?.module ?? {};
    const isLast = from?.type.name === 'Jump to Flow' && !next && !jumps.some(({ to }) => to);
    const isFree = isLast && ivr.waits > this.nesting.waits;
    const depth = this.nesting.depth + (isFree ? 0 : 1);
    if (depth > context.limits.nesting) {
      throw new UserError(
        `flows are nested too deeply: ${describeLimit(context.limits, 'nesting')}`,
      );
    }
    return { depth, waits: ivr.waits };
  }

  /** Once for each flow, with the results of its last run. */
  private schedulePostCall(frame: Frame, script: string): void {
    const { name } = frame.flow;
    const isScheduled = this.postCallFrames.has(name);
    this.postCallFrames.set(name, frame);
    if (isScheduled) return;
    this.call.afterwards(async () => {
      if (this.call.stopped.aborted) return;
      this.frame = this.postCallFrames.get(name);
      this.step = this.fatal = undefined;
      this.over = false;
      this.modulesSinceWait = 0;
      await this.runScript(`${placeOf(name)}, post-call script`, script);
    });
  }
}
