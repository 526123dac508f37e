import { statSync } from 'node:fs';
import { UserError } from '../common/errors.js';
import { parseLocation } from '../store/database/location.js';
import { loadSettings, type Settings } from './settings.js';

/** For commands that have no use for an empty site: in the wrong folder, they must not make one. */
export function loadExistingSite(): Settings {
  const settings = loadSettings();
  const target = parseLocation(settings);
  if (target.dialect === 'sqlite' && !statSync(target.file, { throwIfNoEntry: false })) {
    const advice = 'go to the folder where ivrd runs, or run ivrd init';
    throw new UserError(`there is no database ${target.file}; ${advice}`);
  }
  return settings;
}
