import { LRUCache } from 'lru-cache';
import type { GuestCode } from './guest-code.js';
import type { QuickJsInstance } from './quickjs/instance.js';
import { Runtime } from './quickjs/runtime.js';
import type { RuntimeHost, Template } from './quickjs/runtime.js';

const CACHED_BYTES = 32 * 1024 * 1024;
/** Besides those that every script needs. Each one makes every turn of every script a little dearer. */
const COMMON_MODULES = ['data', 'libraries', 'shared'];

/** The frozen runtimes of one instance, from which its sandboxes start. No script has run in any. */
export class Templates {
  /** Has the built-ins and the guest's common modules. */
  readonly plain: Template;
  /** These also have a script parsed, and its host objects made. */
  private readonly prepared = new LRUCache<string, Template>({
    maxSize: CACHED_BYTES,
    sizeCalculation: ({ image, changes }) =>
      image.bytes + changes.length * Float64Array.BYTES_PER_ELEMENT,
    onInsert: ({ image }) => image.hold(),
    dispose: ({ image }) => image.release(),
  });

  constructor(
    readonly instance: QuickJsInstance,
    guestCode: GuestCode,
  ) {
    const runtime = Runtime.create(instance, moduleServer(guestCode), guestCode.get('core'));
    for (const name of COMMON_MODULES) runtime.send(JSON.stringify(['use', 0, 0, name]));
    this.plain = runtime.freeze();
    this.plain.image.hold();
    runtime.free();
  }

  find(key: string): Template | undefined {
    return this.prepared.get(key);
  }

  keep(key: string, template: Template): void {
    this.prepared.set(key, template);
  }
}

/** A host with no script to limit, which is asked for nothing but modules. */
function moduleServer(guestCode: GuestCode): RuntimeHost {
  return {
    ask: (request) => guestCode.get(String((JSON.parse(request) as unknown[])[2])),
    loading: (parse) => parse(),
    due: () => 0,
    shouldInterrupt: () => false,
    isStuck: () => false,
    mayHold: () => true,
    now: Date.now,
  };
}
