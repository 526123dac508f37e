import { DataSource } from 'typeorm';
import { loadSettings } from './src/cli/settings.js';
import { dataSourceOptions } from './src/store/database/options.js';
import { parseLocation } from './src/store/database/location.js';

/** For TypeORM's command line: `npx typeorm -d dist/ormconfig.js migration:show`. */
export default new DataSource(dataSourceOptions(parseLocation(loadSettings())));
