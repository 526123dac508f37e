import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import loadModule from '@jitl/quickjs-wasmfile-release-sync/emscripten-module';
import { QuickJSFFI } from '@jitl/quickjs-wasmfile-release-sync/ffi';
import type {
  EmscriptenModuleLoader,
  JSValueConstPointer,
  JSValuePointer,
  QuickJSEmscriptenModule,
} from 'quickjs-emscripten-core';
import { Allocator } from './allocator.js';
import { exposeInternals, relayModule } from './binary.js';
import { Heap } from './heap.js';
import type { RuntimeMemory, SharedMemory } from './runtime-memory.js';

/** An instance can address 2 GiB. What is left beyond this mark is for its running scripts. */
const FULL_BYTES = 1.5 * 2 ** 30;
/** Rounds of QuickJS's own loops from one checkpoint to the next: about a millisecond at most. */
const CHECKPOINT_ROUNDS = 10_000;
const CHECKPOINT_RELAY = new WebAssembly.Module(
  relayModule([{ name: 'checkpoint', parameters: 0, results: 1 }]),
);

/** Whoever is running in the instance, and so answers what QuickJS asks of the host. */
export interface Occupant {
  callFunction(id: number, args: JSValueConstPointer): JSValuePointer;
  shouldInterrupt(): boolean;
  /** Asked from within built-ins. After true, the occupant's runtime is lost. */
  isStuck(): boolean;
  mayHold(bytes: number): boolean;
  now(): number;
}

let compiled: Promise<WebAssembly.Module> | undefined;

async function compileQuickJs(): Promise<WebAssembly.Module> {
  const path = createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm');
  return WebAssembly.compile(exposeInternals(await readFile(path)));
}

/** The imports' names are minified, so the clock is known by its text. */
function replaceClock(imports: WebAssembly.Imports, now: () => number): void {
  for (const functions of Object.values(imports)) {
    for (const [name, value] of Object.entries(functions)) {
      if (!String(value).endsWith('=>Date.now()')) continue;
      functions[name] = now;
      return;
    }
  }
  throw new Error('this build of QuickJS reads the clock in an unknown way');
}

function installCheckpoint(table: WebAssembly.Table, checkpoint: () => number): void {
  const relay = new WebAssembly.Instance(CHECKPOINT_RELAY, { host: { checkpoint } });
  table.set(table.grow(1), relay.exports.checkpoint);
}

/** One WebAssembly instance of QuickJS, which many runtimes share and enter one at a time. */
export class QuickJsInstance implements SharedMemory {
  readonly ffi: QuickJSFFI;
  readonly heap: Heap;
  readonly allocator: Allocator;
  resident: RuntimeMemory | undefined;
  private readonly stackPointer: WebAssembly.Global;
  private occupant: Occupant | undefined;
  private crashed = false;

  static async load(): Promise<QuickJsInstance> {
    const code = await (compiled ??= compileQuickJs());
    const load = loadModule as unknown as EmscriptenModuleLoader<QuickJSEmscriptenModule>;
    let exports: WebAssembly.Exports = {};
    // Loading already runs some of QuickJS's loops.
    let checkpoint = (): number => CHECKPOINT_ROUNDS;
    const options = {
      // An abort is also thrown, and is reported from there.
      printErr: (): void => undefined,
      instantiateWasm(imports: WebAssembly.Imports, done: (made: WebAssembly.Instance) => void) {
        replaceClock(imports, () => instance.occupant?.now() ?? Date.now());
        const made = new WebAssembly.Instance(code, imports);
        exports = made.exports;
        installCheckpoint(exports.table as WebAssembly.Table, () => checkpoint());
        done(made);
        return exports;
      },
    };
    const module = await load(options);
    const instance: QuickJsInstance = new QuickJsInstance(module, exports);
    checkpoint = () => instance.checkpoint();
    return instance;
  }

  private constructor(
    readonly module: QuickJSEmscriptenModule,
    exports: WebAssembly.Exports,
  ) {
    this.ffi = new QuickJSFFI(module);
    this.stackPointer = exports.stackPointer as WebAssembly.Global;
    this.heap = new Heap(module, exports.memory as WebAssembly.Memory);
    this.allocator = new Allocator(
      this.heap,
      this.ffi,
      exports.table as WebAssembly.Table,
      (bytes) => this.occupant?.mayHold(bytes) ?? true,
    );
    const noModules = (): never => {
      throw new Error('scripts cannot load modules');
    };
    module.callbacks = {
      callFunction: (_asyncify, _context, _self, _count, args, id) =>
        this.occupant?.callFunction(id, args) ?? (0 as JSValuePointer),
      shouldInterrupt: () => (this.occupant?.shouldInterrupt() ? 1 : 0),
      freeHostRef: () => undefined,
      loadModuleSource: noModules,
      normalizeModule: noModules,
    };
  }

  get takesNewRuntimes(): boolean {
    return !this.crashed && this.module.HEAPU8.length < FULL_BYTES;
  }

  /**
   * Whatever `work` throws has unwound C code, which cleans nothing up. The occupant's runtime is
   * then lost. The others go on, and the instance goes when the last of them does.
   */
  enter<T>(occupant: Occupant, memory: RuntimeMemory, work: () => T): T {
    if (this.occupant) throw new Error('one script cannot run inside the turn of another');
    const stackTop = this.stackPointer.value;
    this.occupant = occupant;
    try {
      memory.moveIn();
      return work();
    } catch (error) {
      this.crashed = true;
      this.stackPointer.value = stackTop;
      throw error;
    } finally {
      this.occupant = undefined;
    }
  }

  private checkpoint(): number {
    // The first round outside the allocator asks again.
    if (this.heap.isBusy) return 1;
    if (this.occupant?.isStuck()) throw new Error('a built-in had to be broken off');
    return CHECKPOINT_ROUNDS;
  }
}
