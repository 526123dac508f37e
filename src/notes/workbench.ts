import type { Call } from '../call/call.js';
import { onAbort } from '../common/signals.js';
import type { Queues } from '../queues/queues.js';
import type { PostOffice } from '../services/mail/post-office.js';
import type { ScriptEngine } from '../scripting/engine.js';
import { javaLibraries } from '../scripting/java/index.js';
import { connectionManagerObject } from '../scripting/jdbc/connection-manager.js';
import type { HostObject, Sandbox } from '../scripting/sandbox.js';
import type { HttpClient } from '../services/http/client.js';
import type { Databases, SqlSession } from '../services/sql/databases.js';
import { text } from './arguments.js';
import { ivrObject } from './ivr-class.js';
import { logFromScript } from './logger-class.js';
import { mailboxMethods } from './mailbox-methods.js';
import { queueMethods } from './queue-methods.js';

/** What the scripts and modules of all calls share. */
export interface Tools {
  scripts: ScriptEngine;
  databases: Databases;
  http: HttpClient;
  queues: Queues;
  mail: PostOffice;
}

/** One call's sandbox, `ivr` object and databases. Each is made when first used. */
export class Workbench {
  private openSandbox?: Sandbox;
  private openSql?: SqlSession;
  private madeIvr?: HostObject;
  private readonly managers = new Map<string, HostObject>();

  /** `flowRunner` gives what `ivr.getFlowRunner()` returns. */
  constructor(
    private readonly call: Call,
    readonly tools: Tools,
    private readonly flowRunner: () => HostObject | null,
  ) {
    // A query that is running must not hold up a call that has to end.
    onAbort(call.stopped, () => void this.releaseDatabases());
    call.afterwards(async () => {
      this.openSandbox?.close();
      await this.releaseDatabases();
    });
  }

  get sandbox(): Sandbox {
    return (this.openSandbox ??= this.newSandbox());
  }

  get sql(): SqlSession {
    const { definitions, tenant } = this.call.context;
    const property = (name: string): string | undefined => definitions.property(tenant, name);
    return (this.openSql ??= this.tools.databases.session(tenant, property));
  }

  get ivr(): HostObject {
    return (this.madeIvr ??= ivrObject(
      this.call,
      {
        getFlowRunner: this.flowRunner,
        getDb: (name) => this.database(text('name', name)),
      },
      Object.assign(
        mailboxMethods(this.call, this.tools.mail),
        queueMethods(this.call, this.tools.queues),
      ),
    ));
  }

  /** A program that fails holds no lock or connection while its caller waits for the fall-back. */
  async run<Result>(program: () => Promise<Result>): Promise<Result> {
    try {
      return await program();
    } catch (error) {
      await this.releaseDatabases();
      throw error;
    }
  }

  private database(name: string): HostObject {
    const manager = this.managers.get(name) ?? connectionManagerObject(this.sql, name);
    this.managers.set(name, manager);
    return manager;
  }

  private async releaseDatabases(): Promise<void> {
    const session = this.openSql;
    this.openSql = undefined;
    this.managers.clear();
    await session?.close();
  }

  private newSandbox(): Sandbox {
    const { context, stopped } = this.call;
    const { clock, limits, definitions, tenant } = context;
    const log = (message: string): void => logFromScript(context.emit, 'info', message);
    const sandbox = this.tools.scripts.open({
      findNote: (name) => definitions.note(tenant, name),
      now: () => clock.now(),
      libraries: javaLibraries({ http: this.tools.http, clock, stopped, limits, log }),
    });
    onAbort(stopped, () => sandbox.stop(String(stopped.reason)));
    return sandbox;
  }
}
