import type { PlaylistStep, Sound } from '../prompts/sound.js';
import type { CallContext } from './context.js';

function soundsOf(steps: PlaylistStep[]): Sound[] {
  return steps.flatMap((step) => (step.kind === 'sound' ? [step.sound] : []));
}

async function resolve(context: CallContext, playlist: string): Promise<PlaylistStep[]> {
  const { tenant, number: extension, language } = context;
  const steps = await context.prompts.resolve(playlist, { tenant, extension, language });
  for (const step of steps) {
    if (step.kind === 'problem') context.emit({ type: 'error', message: step.message });
  }
  return steps;
}

/** Looks up a playlist that is about to play, and reports it and what it lacks. */
export async function preparePlaylist(
  context: CallContext,
  playlist: string,
): Promise<PlaylistStep[]> {
  if (playlist.trim() === '') return [];
  const steps = await resolve(context, playlist);
  context.emit({ type: 'play', playlist, files: soundsOf(steps).map((sound) => sound.source) });
  return steps;
}

/** What a held caller hears. These are built in, and a site can replace them by name. */
export async function holdSound(
  context: CallContext,
  name: 'ringback' | 'hold',
): Promise<Sound | undefined> {
  return soundsOf(await resolve(context, `{${name}}`))[0];
}
