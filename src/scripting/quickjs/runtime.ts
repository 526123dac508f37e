import { randomInt } from 'node:crypto';
import type {
  EvalDetectModule,
  EvalFlags,
  HostRefId,
  IntrinsicsFlags,
  JSContextPointer,
  JSContextPointerPointer,
  JSRuntimePointer,
  JSValueConstPointer,
  JSValueConstPointerPointer,
  JSValuePointer,
  OwnedHeapCharPointer,
} from 'quickjs-emscripten-core';
import type { Occupant, QuickJsInstance } from './instance.js';
import { RuntimeMemory, type Snapshot } from './runtime-memory.js';

/** QuickJS must notice recursion before Node's stack runs out. At 128 KiB, JSON.stringify did not. */
const STACK_BYTES = 64 * 1024;
const ALL_INTRINSICS = 0 as IntrinsicsFlags;
const AS_SCRIPT = [0 as EvalDetectModule, 0 as EvalFlags] as const;
const UNDEFINED = 0 as JSValuePointer;
const ASK = 1 as HostRefId;
const DUE = 2 as HostRefId;
/** A new context seeds `Math.random` with the clock's microseconds, which shows where it keeps that. */
const TELLTALE_MS = 1_234_567;
const CONTEXT_WORDS = 256;

/** Source text whose value is handed to the guest. */
export interface Code {
  fileName: string;
  source: string;
  /** Short, and equal only where the rest is. */
  key?: string;
}

/** The same in every runtime that starts from one template. */
interface Addresses {
  runtime: JSRuntimePointer;
  context: JSContextPointer;
  receiver: JSValuePointer;
  seedWord: number;
}

/** A frozen runtime, of which others start as copies. */
export interface Template extends Snapshot {
  addresses: Addresses;
}

export interface RuntimeHost extends Omit<Occupant, 'callFunction'> {
  /** Answers the guest's `ask`. Must not throw. */
  ask(request: string): string | Code;
  /** Answers the guest's `due`, which is called very often. */
  due(): number;
  /** Runs `parse`, which is the engine's work and not the script's. */
  loading<T>(parse: () => T): T;
}

/** One QuickJS runtime. Only text crosses into it and out of it, so no handle can leak. */
export class Runtime {
  private readonly occupant: Occupant;
  private readonly memory: RuntimeMemory;
  private addresses = {} as Addresses;
  private strays: number[] = [];
  private lost = false;

  /** `core` is a function of `ask` and `due`, and returns the function that receives messages. */
  static create(instance: QuickJsInstance, host: RuntimeHost, core: Code): Runtime {
    const runtime = new Runtime(instance, { ...host, now: () => TELLTALE_MS });
    runtime.enter(() => runtime.build(core));
    return runtime;
  }

  static copy(instance: QuickJsInstance, host: RuntimeHost, template: Template): Runtime {
    const runtime = new Runtime(instance, host, template);
    runtime.addresses = template.addresses;
    runtime.enter(() => runtime.reseed());
    return runtime;
  }

  private constructor(
    private readonly instance: QuickJsInstance,
    private readonly host: RuntimeHost,
    start?: Snapshot,
  ) {
    this.memory = new RuntimeMemory(instance, start);
    this.occupant = {
      callFunction: (id, args) => (id === DUE ? this.due() : this.ask(args)),
      shouldInterrupt: () => host.shouldInterrupt(),
      isStuck: () => host.isStuck(),
      mayHold: (bytes) => host.mayHold(bytes),
      now: () => host.now(),
    };
  }

  /** This runtime goes on, as the template's first copy. */
  freeze(): Template {
    return { ...this.memory.freeze(this.strays.splice(0)), addresses: this.addresses };
  }

  /** The guest's reply, or undefined if it was interrupted. Throws if QuickJS itself crashed. */
  send(message: string): string | undefined {
    const { ffi } = this.instance;
    return this.enter(() => {
      const result = this.call(this.addresses.receiver, [this.newString(message)]);
      const error = ffi.QTS_ResolveException(this.context, result);
      const reply = error ? undefined : this.readString(result);
      if (error) ffi.QTS_FreeValuePointer(this.context, error);
      ffi.QTS_FreeValuePointer(this.context, result);
      this.runPromiseJobs();
      return reply;
    });
  }

  /** A lost runtime's memory goes with the instance, which has retired itself. */
  free(): void {
    if (!this.lost) this.memory.free();
    this.lost = true;
  }

  private get context(): JSContextPointer {
    return this.addresses.context;
  }

  private build(core: Code): void {
    const { ffi, allocator, heap } = this.instance;
    const runtime = ffi.QTS_NewRuntime();
    ffi.QTS_RuntimeSetMaxStackSize(runtime, STACK_BYTES);
    ffi.QTS_RuntimeEnableInterruptHandler(runtime);
    const context = ffi.QTS_NewContext(runtime, ALL_INTRINSICS);
    const seedWord = heap.words.indexOf(TELLTALE_MS * 1000, context >> 2);
    if (
      seedWord < 0 ||
      seedWord > (context >> 2) + CONTEXT_WORDS ||
      !allocator.hasOneStray(runtime)
    ) {
      throw new Error('this build of QuickJS starts a runtime in an unknown way');
    }
    this.strays = [runtime];
    this.addresses = { runtime, context, seedWord, receiver: UNDEFINED };

    const start = this.evaluate(core);
    this.addresses.receiver = this.call(start, [
      ffi.QTS_NewFunction(context, 'ask', 1, false, ASK),
      ffi.QTS_NewFunction(context, 'due', 0, false, DUE),
    ]);
    ffi.QTS_FreeValuePointer(context, start);
  }

  /** Two calls must not draw the same random numbers. */
  private reseed(): void {
    const seed = [randomInt(1, 2 ** 32), randomInt(1, 2 ** 32)];
    this.instance.heap.words.set(seed, this.addresses.seedWord);
  }

  private enter<T>(work: () => T): T {
    if (this.lost) throw new Error('the runtime has crashed');
    this.lost = true;
    const result = this.instance.enter(this.occupant, this.memory, work);
    this.lost = false;
    return result;
  }

  private runPromiseJobs(): void {
    const { ffi, module } = this.instance;
    const { runtime } = this.addresses;
    while (ffi.QTS_IsJobPending(runtime) && !this.host.shouldInterrupt()) {
      const jobContext = module._malloc(4) as JSContextPointerPointer;
      ffi.QTS_FreeValuePointer(this.context, ffi.QTS_ExecutePendingJob(runtime, 1, jobContext));
      module._free(jobContext);
    }
  }

  private due(): JSValuePointer {
    const answer = this.host.due();
    return answer === 0 ? UNDEFINED : this.instance.ffi.QTS_NewFloat64(this.context, answer);
  }

  private ask(args: JSValueConstPointer): JSValuePointer {
    const answer = this.host.ask(this.readString(args));
    if (typeof answer === 'string') return this.newString(answer);
    return this.host.loading(() => this.evaluate(answer));
  }

  private evaluate({ source, fileName }: Code): JSValuePointer {
    return this.withText(source, (text, length) =>
      this.instance.ffi.QTS_Eval(this.context, text, length, fileName, ...AS_SCRIPT),
    );
  }

  /** Frees `args`. */
  private call(fn: JSValuePointer, args: JSValuePointer[]): JSValuePointer {
    const { ffi, heap } = this.instance;
    const { context } = this;
    const list = heap.allocate(4 * args.length) as JSValueConstPointerPointer;
    heap.words.set(args, list >> 2);
    const result = ffi.QTS_Call(context, fn, ffi.QTS_GetUndefined(), args.length, list);
    heap.release(list);
    for (const arg of args) ffi.QTS_FreeValuePointer(context, arg);
    return result;
  }

  private newString(value: string): JSValuePointer {
    return this.withText(value, (text) => this.instance.ffi.QTS_NewString(this.context, text));
  }

  private readString(value: JSValuePointer | JSValueConstPointer): string {
    const { ffi, module } = this.instance;
    const text = ffi.QTS_GetString(this.context, value);
    const result = module.UTF8ToString(text);
    ffi.QTS_FreeCString(this.context, text);
    return result;
  }

  private withText<T>(value: string, use: (text: OwnedHeapCharPointer, length: number) => T): T {
    const { module, heap } = this.instance;
    const length = Buffer.byteLength(value);
    const text = heap.allocate(length + 1) as OwnedHeapCharPointer;
    Buffer.from(module.HEAPU8.buffer, text, length).write(value);
    module.HEAPU8[text + length] = 0;
    const result = use(text, length);
    heap.release(text);
    return result;
  }
}
