import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { onBothDatabases } from './site.js';

onBothDatabases("TypeORM's command line", (site) => {
  it('migrates the database of the settings, so that the store opens it', async () => {
    const { dataDir, databaseUrl } = site.location;
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [
        `--import=${import.meta.resolve('tsx')}`,
        join(PACKAGE_ROOT, 'node_modules/typeorm/cli.js'),
        `--dataSource=${join(PACKAGE_ROOT, 'ormconfig.ts')}`,
        'migration:run',
      ],
      { cwd: dataDir, env: { IVRD_DATA_DIR: dataDir, IVRD_DATABASE_URL: databaseUrl } },
    );
    assert.match(stdout, /FirstTables\d+ has been executed successfully/);

    await site.sql("INSERT INTO notes (name, source) VALUES ('a', '1')");
    assert.equal((await site.open()).definitions.note('-', 'a')?.source, '1');
  });
});
