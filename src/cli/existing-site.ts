import { statSync } from 'node:fs';
import { UserError } from '../common/errors.js';
import { parseLocation } from '../store/database/location.js';
import { loadSettings, type Settings } from './settings.js';

/** The SQLite file that the settings name, if it does not exist. */
function absentDatabase(settings: Settings): string | undefined {
  const target = parseLocation(settings);
  if (target.dialect !== 'sqlite') return undefined;
  return statSync(target.file, { throwIfNoEntry: false }) ? undefined : target.file;
}

/** For commands that have no use for an empty site: in the wrong folder, they must not make one. */
export function loadExistingSite(): Settings {
  const settings = loadSettings();
  const file = absentDatabase(settings);
  if (file) {
    const advice = 'go to the folder where ivrd runs, or run ivrd init';
    throw new UserError(`there is no database ${file}; ${advice}`);
  }
  return settings;
}

/** For commands that may come before the first start, and may as well be in the wrong folder. */
export function warnOfNewSite(settings: Settings): void {
  const file = absentDatabase(settings);
  if (file) console.error(`warning: there was no database ${file}, so this is a new site`);
}
