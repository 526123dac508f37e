import type { Prompts } from '../../prompts/prompts.js';
import type { Engine } from '../wiring.js';
import type { Part, Site } from './site.js';

export function startWeb(site: Site, prompts: Prompts, engine: Engine): Promise<Part> {
  void [site, prompts, engine];
  return Promise.resolve({ close: () => Promise.resolve() });
}
