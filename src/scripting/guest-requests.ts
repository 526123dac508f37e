import { UserError } from '../common/errors.js';
import { describeLimit } from '../common/limits.js';
import type { Limits } from '../common/limits.js';
import { compileEval, wordsOf } from './compiler/compile.js';
import type { EvalSite } from './compiler/output.js';
import { ScriptSyntaxError } from './compiler/parse.js';
import type { GuestCode } from './guest-code.js';
import { encodeError, HostValues } from './host-values.js';
import { LibraryNames } from './library-names.js';
import type { Meter } from './meter.js';
import type { Code } from './quickjs/runtime.js';
import type { BlockingMethod, HostValue, SandboxOptions } from './sandbox.js';
import { placeOf } from './script-cache.js';
import type { ScriptCache } from './script-cache.js';
import { LimitError } from './script-errors.js';
import { ScriptTable } from './script-table.js';

const DEEPEST_WITH = 1000;

/** What all sandboxes share. */
export interface EngineParts {
  limits: Limits;
  cache: ScriptCache;
  guestCode: GuestCode;
}

export type Wait = () => ReturnType<BlockingMethod>;

function methodOf<Method>(methods: Record<string, Method> | undefined, name: HostValue): Method {
  const isOwn = methods && typeof name === 'string' && Object.hasOwn(methods, name);
  if (!isOwn) throw new TypeError('the host has no such method');
  return methods[name] as Method;
}

function textOf(value: HostValue): string {
  if (typeof value !== 'string') throw new TypeError('the script sent a malformed request');
  return value;
}

function evalSite(line: HostValue, described: HostValue): EvalSite {
  const site = (described ?? {}) as Partial<EvalSite>;
  return {
    line: Number(line) || 0,
    direct: site.direct === true,
    strict: site.strict === true,
    hasArguments: site.hasArguments === true,
    inDerivedConstructor: site.inDerivedConstructor === true,
    withDepth: Math.min(Number(site.withDepth) || 0, DEEPEST_WITH),
  };
}

/** Answers what one sandbox's guest asks while it runs. Nothing that it sends is trusted. */
export class GuestRequests {
  readonly values = new HostValues();
  readonly scripts = new ScriptTable();
  /** The blocking method to start once the guest has returned. */
  wait: Wait | undefined;
  /** How many scripts are waiting on a host method that runs another. */
  outerScripts = 0;
  private readonly libraryNames: LibraryNames;

  constructor(
    private readonly parts: EngineParts,
    private readonly options: SandboxOptions,
    private readonly meter: Meter,
  ) {
    this.libraryNames = new LibraryNames(options.libraries ?? []);
  }

  answer(request: string): string | Code {
    try {
      const [kind, ...args] = this.values.decode(JSON.parse(request)) as HostValue[];
      if (kind === 'module') return this.parts.guestCode.get(textOf(args[0]));
      if (kind === 'code') return this.codeOf(Number(args[0]));
      if (kind === 'opening') return this.openingCode(Number(args[0]));
      if (this.meter.stopReason) throw new LimitError(this.meter.stopReason);
      const value = this.meter.excuse(() => this.perform(kind, args), kind !== 'note');
      return JSON.stringify(this.values.encode(value));
    } catch (error) {
      if (error instanceof LimitError) this.meter.stopReason ??= error.message;
      return JSON.stringify(encodeError(error));
    }
  }

  checkNesting(execDepth: number): void {
    const { limits } = this.parts;
    if (execDepth + this.outerScripts <= limits.nesting) return;
    this.meter.stopReason ??= `scripts run each other too deeply; ${describeLimit(limits, 'nesting')}`;
  }

  addNote(name: string): number {
    const note = this.options.findNote(name);
    if (!note) throw new UserError(`there is no note "${name}"`);
    const script = this.parts.cache.note(note);
    return this.scripts.add({ place: placeOf(note), script, parameters: [] });
  }

  /** A script's code as it will be if no other runs before it. */
  openingCode(id: number): Code {
    return this.codeOf(id, new LibraryNames(this.options.libraries ?? []));
  }

  private perform(kind: HostValue, [first, second, ...rest]: HostValue[]): HostValue {
    switch (kind) {
      case 'call':
        return methodOf(this.values.object(first).methods.immediate, second)(...rest) as HostValue;
      case 'wait': {
        const method = methodOf(this.values.object(first).methods.blocking, second);
        this.wait = () => method(...rest);
        return undefined;
      }
      case 'forget':
        this.values.forget(first, Number(second));
        return undefined;
      case 'note':
        this.checkNesting(Number(second));
        return this.addNote(textOf(first));
      case 'base':
        return this.scripts.baseOf(Number(first));
      case 'missing':
        throw this.missingFunction(Number(first), textOf(second));
      case 'eval':
        return this.compileEval(textOf(first), evalSite(second, rest[0]));
      case 'library':
        return this.addLibrary(Number(first));
      case 'variables':
        return this.options.libraries?.find(({ name }) => name === first)?.variables();
      default:
        throw new TypeError('the script sent a malformed request');
    }
  }

  private codeOf(id: number, libraryNames = this.libraryNames): Code {
    const { words } = this.scripts.get(id).script;
    return this.scripts.codeOf(id, libraryNames.announce(words));
  }

  private missingFunction(id: number, name: string): UserError {
    const { place, script } = this.scripts.get(id);
    const others = script.functions.length > 0 ? script.functions.join(', ') : 'none';
    return new UserError(`${place} has no function "${name}"; it has ${others}`);
  }

  private compileEval(source: string, site: EvalSite): string {
    this.parts.cache.checkSize('the text given to eval', source);
    try {
      const code = compileEval(source, site);
      return this.libraryNames.announce(wordsOf(source)) + code;
    } catch (error) {
      if (!(error instanceof ScriptSyntaxError)) throw error;
      throw new SyntaxError(`${error.reason}, in the text given to eval`, { cause: error });
    }
  }

  private addLibrary(index: number): HostValue[] {
    const library = this.options.libraries?.[index];
    if (!library || !('source' in library)) throw new Error(`no library has the index ${index}`);
    const place = `library "${library.name}"`;
    const script = this.parts.cache.body(place, library.source);
    const variables = library.variables();
    const parameters = Object.keys(variables);
    const id = this.scripts.add({ place, script, parameters, isLibrary: true });
    return [id, ...Object.values(variables)];
  }
}
