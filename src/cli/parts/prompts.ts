import type { Folders } from '../../prompts/folders.js';
import { Prompts } from '../../prompts/prompts.js';
import { EngineSpeaker } from '../../services/speech/speaker.js';
import type { Settings } from '../settings.js';

// One for each ivrd, so that live and simulated calls share the cap on what is spoken at once.
const speakers = new WeakMap<Settings, EngineSpeaker>();

function speakerFor(settings: Settings): EngineSpeaker | undefined {
  if (settings.speech && !speakers.has(settings)) {
    speakers.set(settings, new EngineSpeaker(settings.speech, settings.limits.soundBytes));
  }
  return speakers.get(settings);
}

export function createPrompts(settings: Settings, folders: Folders, scratchDir?: string): Prompts {
  return new Prompts(folders, settings.limits, { scratchDir, speaker: speakerFor(settings) });
}
