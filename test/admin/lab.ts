import assert from 'node:assert/strict';
import { scryptSync } from 'node:crypto';
import { addAccount, type Role } from '../../src/admin/access/accounts.js';
import { issue } from '../../src/admin/access/credentials.js';
import { realClock } from '../../src/common/clock.js';
import type { Connection } from '../../src/store/database/connection.js';
import { Site } from '../calls/stage/site.js';
import { missingMariaDb } from '../lab/mariadb.js';
import { describeRequiring } from '../lab/requires.js';
import { mariaDb } from '../store/site.js';

export const PASSWORD = 'correct horse battery';

// A hash names its own cost, and at the real one each login takes long.
const CHEAP_KEY = scryptSync(PASSWORD, 'salt', 32, { N: 16, r: 1, p: 1 }).toString('base64url');
const CHEAP_HASH = ['scrypt', 16, 1, 1, 'salt', CHEAP_KEY].join('$');

/** Paths are given without `/api`. A Buffer is sent as a file, and anything else as JSON. */
export class ApiClient {
  constructor(
    private readonly url: string,
    readonly headers: Record<string, string> = {},
  ) {}

  /** Whatever the status. The body is parsed if it is JSON, and a Buffer otherwise. */
  async send(method: string, path: string, body?: unknown) {
    const isFile = body instanceof Uint8Array;
    const type = { 'content-type': isFile ? 'application/octet-stream' : 'application/json' };
    const response = await fetch(`${this.url}/api${path}`, {
      method,
      headers: { ...(body !== undefined && type), ...this.headers },
      body: isFile ? body : JSON.stringify(body),
    });
    const { status, headers } = response;
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = headers.get('content-type')?.startsWith('application/json');
    return { status, headers, body: isJson ? JSON.parse(bytes.toString()) : bytes };
  }

  // These must succeed, and give the body.
  get = (path: string) => this.succeed('GET', path);
  post = (path: string, body?: unknown) => this.succeed('POST', path, body);
  put = (path: string, body?: unknown) => this.succeed('PUT', path, body);
  patch = (path: string, body?: unknown) => this.succeed('PATCH', path, body);
  delete = (path: string, body?: unknown) => this.succeed('DELETE', path, body);

  private async succeed(method: string, path: string, sent?: unknown) {
    const { status, body } = await this.send(method, path, sent);
    assert.ok(status < 300, `${method} ${path} gave ${status}: ${body.message}`);
    return body;
  }
}

export interface TestAccount {
  name: string;
  api: ApiClient;
  /** The value of its login cookie. */
  login: string;
}

/** A running site with the account `admin`, whose client is `api`. */
export class WebSite extends Site {
  admin!: TestAccount;
  api!: ApiClient;
  private connection!: Connection;

  static async open(environment: Record<string, string> = {}, clock = realClock) {
    const site = new WebSite();
    await site.start(environment, clock);
    site.connection = await site.service.store.connect();
    site.admin = await site.addAccount('admin');
    site.api = site.admin.api;
    return site;
  }

  get url() {
    return this.service.web.url;
  }

  async addAccount(
    name: string,
    { role = 'administrator', tenant = null }: { role?: Role; tenant?: string | null } = {},
  ): Promise<TestAccount> {
    return this.connection.use(async (session) => {
      const account = await addAccount(session, { name, role, tenant }, CHEAP_HASH);
      const token = await issue(session, 'token', { account, name: 'tests' });
      const login = await issue(session, 'session', { account, lifeMs: 3_600_000 });
      return { name, login, api: new ApiClient(this.url, { authorization: `Bearer ${token}` }) };
    });
  }

  /** On either database, as an administrator's own client would. The snapshot then follows. */
  async sql(statement: string, values: unknown[] = []) {
    const rows = await this.connection.use((session) =>
      session.query<Record<string, unknown>>(statement, values),
    );
    await this.service.store.reload();
    return rows;
  }

  expireLogins() {
    return this.sql("DELETE FROM credentials WHERE kind = 'session'");
  }
}

/** Runs a suite on SQLite and on MariaDB, with one site for all its tests. */
export function describeApi(
  title: string,
  suite: (site: () => WebSite) => void,
  environment: Record<string, string> = {},
) {
  const run = (database: () => Promise<Record<string, string>>) =>
    function (this: Mocha.Suite) {
      this.timeout(120_000);
      let site: WebSite;
      before(async () => {
        site = await WebSite.open({ ...environment, ...(await database()) });
      });
      after(() => site?.remove());
      suite(() => site);
    };
  const onMariaDb = async () => ({ IVRD_DATABASE_URL: await (await mariaDb()).createDatabase() });
  describe(
    `${title} on SQLite`,
    run(async () => ({})),
  );
  describeRequiring(`${title} on MariaDB`, missingMariaDb(), run(onMariaDb));
}
