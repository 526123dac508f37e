import type { Call } from '../call/call.js';
import type { Ivr } from '../call/ivr.js';
import { UserError } from '../common/errors.js';
import { flag, integer } from '../notes/arguments.js';
import type { Workbench } from '../notes/workbench.js';
import type { WaitingFlow } from '../queues/waiting-room.js';
import type { HostValue } from '../scripting/sandbox.js';
import { joinParts, type TextPart } from '../services/text-part.js';
import type { ModuleDefinition } from './definition.js';
import type { Frame } from './frame.js';
import type { ModuleType, PropertyType } from './module-type.js';
import { placeOf } from './names.js';
import type { Override } from './overrides.js';
import { acceptedValue } from './property-value.js';
import { joinPlaylist, substitute } from './substitution.js';

/** What a step needs of the runner. */
export interface StepHost {
  readonly call: Call;
  readonly bench: Workbench;
  runFlow(name: string, overrides: Override[], from: Step): Promise<string>;
  /** A runner with nothing in common with this one. */
  runnerFor(call: Call): { runAlone(flow: string): Promise<string> };
  runScript(
    place: string,
    source: string,
    variables?: Record<string, HostValue>,
  ): Promise<HostValue>;
}

/** One run of one module: its properties, and what it can do. */
export class Step {
  /** What a script has given to `setResult`. */
  givenResult?: string;

  constructor(
    private readonly host: StepHost,
    readonly frame: Frame,
    readonly name: string,
    readonly module: ModuleDefinition,
    readonly type: ModuleType,
  ) {}

  get call(): Call {
    return this.host.call;
  }

  get ivr(): Ivr {
    return this.host.call.ivr;
  }

  get bench(): Workbench {
    return this.host.bench;
  }

  /** A property after substitution, with the values apart so that they can be bound or escaped. */
  parts(key: string): TextPart[] {
    const written = this.frame.property(this.name, key) ?? [];
    return this.declared(key)?.kind === 'script' ? written : substitute(written, this.frame);
  }

  /** A property after substitution. Throws if it breaks its rule. */
  text(key: string): string {
    const property = this.declared(key);
    const parts = this.parts(key);
    if (!property) return joinParts(parts);
    const joined = property.kind === 'prompt' ? joinPlaylist(parts) : joinParts(parts);
    const value = acceptedValue(property, joined, this.call.context.limits);
    if (value === '' && property.required) throw new UserError(`${key} is empty`);
    return value;
  }

  /** For where empty means nothing but "the default". */
  textOrDefault(key: string): string {
    return this.text(key) || (this.declared(key)?.default ?? '');
  }

  number(key: string): number {
    return integer(key, this.textOrDefault(key), 0);
  }

  flag(key: string): boolean {
    return flag(key, this.textOrDefault(key), false);
  }

  /** Other modules read these as `<module.key>`. */
  setOutputs(outputs: [key: string, value: string][]): void {
    this.frame.setOutputs(this.name, outputs);
  }

  runFlow(name: string, overrides: Override[]): Promise<string> {
    return this.host.runFlow(name, overrides, this);
  }

  /** A flow for `Call.aside`, which shares no results and no sandbox with this one. */
  flowAside(name: string): WaitingFlow {
    return (call) => {
      const runner = this.host.runnerFor(call);
      return () => runner.runAlone(name);
    };
  }

  /** Resolves to what the script gave `setResult`. `source` says whose script it is, if not ours. */
  async runScript(script: string, source?: string): Promise<string> {
    await this.evaluate(script, source);
    return this.givenResult ?? '';
  }

  /** Resolves to what the script returns. */
  evaluate(
    script: string,
    source?: string,
    variables?: Record<string, HostValue>,
  ): Promise<HostValue> {
    return this.host.runScript(
      source ?? placeOf(this.frame.flow.name, this.name),
      script,
      variables,
    );
  }

  private declared(key: string): PropertyType | undefined {
    return this.type.properties.find(({ name }) => name === key);
  }
}
