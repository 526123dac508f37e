import type { Limits } from '../common/limits.js';
import { CallSandbox } from './call-sandbox.js';
import type { SandboxOwner } from './call-sandbox.js';
import { GuestCode } from './guest-code.js';
import { QuickJsInstance } from './quickjs/instance.js';
import type { Sandbox, SandboxOptions } from './sandbox.js';
import { ScriptCache } from './script-cache.js';
import { Templates } from './templates.js';
import { TurnQueue } from './turn-queue.js';

/** Runs blocking JavaScript for many calls at once; see docs/script-engine.md. */
export class ScriptEngine {
  private readonly sandboxes = new Set<Sandbox>();
  private readonly owner: SandboxOwner;
  private templates: Templates;
  private replacement: Promise<void> | undefined;

  static async start(limits: Limits): Promise<ScriptEngine> {
    return new ScriptEngine(limits, await QuickJsInstance.load());
  }

  private constructor(
    limits: Limits,
    private instance: QuickJsInstance,
  ) {
    this.owner = {
      limits,
      cache: new ScriptCache(limits),
      guestCode: new GuestCode(),
      turns: new TurnQueue(),
      templates: () => this.usableTemplates(),
      closed: (sandbox) => this.sandboxes.delete(sandbox),
    };
    this.templates = new Templates(instance, this.owner.guestCode);
  }

  get openSandboxes(): number {
    return this.sandboxes.size;
  }

  /** Costs almost nothing until the sandbox runs its first script. */
  open(options: SandboxOptions): Sandbox {
    const sandbox = new CallSandbox(this.owner, options);
    this.sandboxes.add(sandbox);
    return sandbox;
  }

  private async usableTemplates(): Promise<Templates> {
    if (!this.instance.takesNewRuntimes) await (this.replacement ??= this.replaceInstance());
    return this.templates;
  }

  private async replaceInstance(): Promise<void> {
    try {
      const instance = await QuickJsInstance.load();
      this.templates = new Templates(instance, this.owner.guestCode);
      this.instance = instance;
    } finally {
      this.replacement = undefined;
    }
  }
}
