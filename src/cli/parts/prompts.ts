import type { Folders } from '../../prompts/folders.js';
import { Prompts } from '../../prompts/prompts.js';
import type { Settings } from '../settings.js';

export function createPrompts(settings: Settings, folders: Folders, scratchDir?: string): Prompts {
  return new Prompts(folders, settings.limits, { scratchDir });
}
