import assert from 'node:assert/strict';
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { NO_LOG } from '../../../src/common/log.js';
import { startService, type Service } from '../../../src/cli/service.js';
import { parseSettings } from '../../../src/cli/settings.js';
import { PACKAGE_ROOT } from '../../../src/common/package-root.js';
import { openSqlite } from '../../../src/common/sqlite.js';
import { Workspace } from '../../cli/workspace.js';
import { runIvrd } from './command.js';

const ANY_PORT = { IVRD_ESL_LISTEN: '127.0.0.1:0', IVRD_HTTP_LISTEN: '127.0.0.1:0' };

/** The folder in which a reader follows one page from top to bottom. */
export class ReaderSite extends Workspace {
  private served?: { service: Service; token: string };

  copy() {
    const site = new ReaderSite();
    cpSync(this.folder, site.folder, { recursive: true });
    symlinkSync(join(PACKAGE_ROOT, 'examples'), site.path('examples'));
    return site;
  }

  /** Resolves to the output of a command that must succeed. */
  async ivrd(...args: string[]) {
    const { code, output } = await runIvrd(this.folder, args);
    assert.equal(code, 0, `ivrd ${args.join(' ')}\n${output}`);
    return output;
  }

  runSql(statements: string) {
    const database = openSqlite(this.path('data/ivrd.sqlite'), { fileMustExist: true });
    try {
      database.exec(statements);
    } finally {
      database.close();
    }
  }

  /** Serves the site from now on. The token is an administrator's. */
  async api() {
    if (!this.served) {
      await this.ivrd('user', 'add', 'reader');
      const token = await this.ivrd('user', 'token', 'reader');
      const service = await startService(parseSettings(ANY_PORT, this.folder), NO_LOG);
      this.served = { service, token };
    }
    return { url: new URL(this.served.service.web.url), token: this.served.token };
  }

  async close() {
    await this.served?.service.stop(AbortSignal.abort());
    this.remove();
  }
}
