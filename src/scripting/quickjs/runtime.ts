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

/** QuickJS must notice recursion before Node's stack runs out. At 128 KiB, JSON.stringify did not. */
const STACK_BYTES = 64 * 1024;
const ALL_INTRINSICS = 0 as IntrinsicsFlags;
const AS_SCRIPT = [0 as EvalDetectModule, 0 as EvalFlags] as const;
const UNDEFINED = 0 as JSValuePointer;
const ASK = 1 as HostRefId;
const DUE = 2 as HostRefId;

/** Source text whose value is handed to the guest. */
export interface Code {
  fileName: string;
  source: string;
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
  private readonly runtime: JSRuntimePointer;
  private readonly context: JSContextPointer;
  private readonly receiver: JSValuePointer;
  private readonly occupant: Occupant;
  private lost = false;

  /** `core` is a function of `ask` and `due`, and returns the function that receives messages. */
  constructor(
    private readonly instance: QuickJsInstance,
    private readonly host: RuntimeHost,
    core: Code,
  ) {
    const { ffi, allocator } = instance;
    this.occupant = {
      callFunction: (id, args) => (id === DUE ? this.due() : this.ask(args)),
      shouldInterrupt: () => host.shouldInterrupt(),
      isStuck: () => host.isStuck(),
      mayHold: (bytes) => host.mayHold(bytes),
      now: () => host.now(),
    };
    [this.runtime, this.context, this.receiver] = instance.enter(undefined, () => {
      const runtime = ffi.QTS_NewRuntime();
      allocator.attach(runtime);
      ffi.QTS_RuntimeSetMaxStackSize(runtime, STACK_BYTES);
      ffi.QTS_RuntimeEnableInterruptHandler(runtime);
      const context = ffi.QTS_NewContext(runtime, ALL_INTRINSICS);
      const start = this.evaluate(context, core);
      const receiver = this.call(context, start, [
        ffi.QTS_NewFunction(context, 'ask', 1, false, ASK),
        ffi.QTS_NewFunction(context, 'due', 0, false, DUE),
      ]);
      ffi.QTS_FreeValuePointer(context, start);
      return [runtime, context, receiver] as const;
    });
  }

  get bytesHeld(): number {
    return this.instance.allocator.bytesHeld(this.runtime);
  }

  /** The guest's reply, or undefined if it was interrupted. Throws if QuickJS itself crashed. */
  send(message: string): string | undefined {
    const { ffi } = this.instance;
    return this.enter(() => {
      const result = this.call(this.context, this.receiver, [this.newString(message)]);
      const error = ffi.QTS_ResolveException(this.context, result);
      const reply = error ? undefined : this.readString(result);
      if (error) ffi.QTS_FreeValuePointer(this.context, error);
      ffi.QTS_FreeValuePointer(this.context, result);
      this.runPromiseJobs();
      return reply;
    });
  }

  free(): void {
    const { ffi, allocator } = this.instance;
    try {
      this.enter(() => {
        allocator.detach(this.runtime);
        ffi.QTS_FreeValuePointer(this.context, this.receiver);
        ffi.QTS_FreeContext(this.context);
        ffi.QTS_FreeRuntime(this.runtime);
      });
    } catch {
      // The instance has retired itself, and this memory goes with it.
    }
  }

  private enter<T>(work: () => T): T {
    if (this.lost) throw new Error('the runtime has crashed');
    this.lost = true;
    const result = this.instance.enter(this.occupant, work);
    this.lost = false;
    return result;
  }

  private runPromiseJobs(): void {
    const { ffi, module } = this.instance;
    while (ffi.QTS_IsJobPending(this.runtime) && !this.host.shouldInterrupt()) {
      const jobContext = module._malloc(4) as JSContextPointerPointer;
      ffi.QTS_FreeValuePointer(
        this.context,
        ffi.QTS_ExecutePendingJob(this.runtime, 1, jobContext),
      );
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
    return this.host.loading(() => this.evaluate(this.context, answer));
  }

  private evaluate(context: JSContextPointer, { source, fileName }: Code): JSValuePointer {
    return this.withText(source, (text, length) =>
      this.instance.ffi.QTS_Eval(context, text, length, fileName, ...AS_SCRIPT),
    );
  }

  /** Frees `args`. */
  private call(
    context: JSContextPointer,
    fn: JSValuePointer,
    args: JSValuePointer[],
  ): JSValuePointer {
    const { ffi, module } = this.instance;
    const list = module._malloc(4 * args.length) as JSValueConstPointerPointer;
    new Int32Array(module.HEAPU8.buffer, list, args.length).set(args);
    const result = ffi.QTS_Call(context, fn, ffi.QTS_GetUndefined(), args.length, list);
    module._free(list);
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
    const { module } = this.instance;
    const length = Buffer.byteLength(value);
    const text = module._malloc(length + 1) as OwnedHeapCharPointer;
    if (text === 0) throw new Error('the memory that all scripts share is used up');
    Buffer.from(module.HEAPU8.buffer, text, length).write(value);
    module.HEAPU8[text + length] = 0;
    const result = use(text, length);
    module._free(text);
    return result;
  }
}
