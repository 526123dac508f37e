import { messageOf, UserError } from '../common/errors.js';
import type { Limits } from '../common/limits.js';
import { BriefCache } from './brief-cache.js';
import { Finder, placesFor } from './finder.js';
import type { Folders } from './folders.js';
import { MediaCache } from './media-cache.js';
import { splitPath } from './paths.js';
import { parsePlaylist } from './playlist.js';
import type { PlaylistItem } from './playlist.js';
import { Recorder } from './recorder.js';
import { Scratch } from './scratch.js';
import { SoundTree } from './sound-tree.js';
import type { PlaylistStep, PromptScope, Sound } from './sound.js';
import { SpeechCache, type Speaker } from './speech-cache.js';
import { spokenPrompts, type ValueForm } from './speech/spoken.js';

export interface PromptsOptions {
  /** For simulated calls: recordings that would change a prompt, mailbox or file go here. */
  scratchDir?: string;
  /** Says `{tts:text}`. */
  speaker?: Speaker;
}

const MAX_LOOK_UPS = 10_000;
const MAX_NAME_LENGTH = 1024;
const NO_ENGINE =
  'there is no text-to-speech engine; install one (apt install espeak-ng) and set ' +
  'IVRD_TTS_ENGINE=espeak-ng, or see docs/speech.md for flite, piper and openai';

type Purpose = 'play' | 'check';

/** Turns playlists into files that a switch can play, and stores recordings. */
export class Prompts {
  private readonly lookUps = new BriefCache<Sound | undefined>(MAX_LOOK_UPS);
  private readonly silences = new BriefCache<Sound>(1);
  private readonly media: MediaCache;
  private readonly finder: Finder;
  private readonly recorder: Recorder;
  private readonly speech?: { speaker: Speaker; cache: SpeechCache };

  constructor(
    private readonly folders: Folders,
    limits: Limits,
    options: PromptsOptions = {},
  ) {
    const scratch = new Scratch(options.scratchDir);
    const tree = new SoundTree(scratch);
    this.media = new MediaCache(folders, limits);
    this.finder = new Finder(folders, tree, scratch);
    this.recorder = new Recorder(folders, tree, scratch);
    const { speaker } = options;
    this.speech = speaker && {
      speaker,
      cache: new SpeechCache(folders.media, this.media, speaker.cacheBytes),
    };
  }

  /**
   * Rejects only when the playlist is malformed. An item that cannot be played is a `problem`.
   * A scope with no extension is no call's, so it is only checked.
   */
  async resolve(playlist: string, scope: PromptScope): Promise<PlaylistStep[]> {
    if (scope.extension === '') return this.check(playlist, scope);
    const steps = await this.allSteps(playlist, scope, 'play');
    const sounds = steps.flatMap((step) => (step.kind === 'sound' ? [step.sound] : []));
    await this.speech?.cache.keepWhilePlaying(sounds);
    return steps;
  }

  /** Like `resolve`, but nothing is synthesised: text that could be spoken gives no step. */
  check(playlist: string, scope: PromptScope): Promise<PlaylistStep[]> {
    return this.allSteps(playlist, scope, 'check');
  }

  /** The file that `(path)` would play, without the look-up as a prompt. */
  findFile(path: string, tenant: string): Promise<string | undefined> {
    checkLength(path);
    return this.finder.file(path, tenant);
  }

  /** Puts a file into the media folder. It checks no tenant's right to that file. */
  convert(source: string): Promise<Sound> {
    return this.media.sound(source);
  }

  /** Ten seconds of it. */
  silence(): Promise<Sound> {
    return this.silences.get('', () => this.media.silence());
  }

  /** `pcm` is 8 kHz, 16-bit little-endian mono. Returns the file written, playable at once. */
  async saveRecording(file: string, pcm: Buffer): Promise<string> {
    const written = await this.recorder.save(file, pcm);
    if (await this.folders.isPromptFile(file)) this.lookUps.clear();
    return written;
  }

  private async allSteps(
    playlist: string,
    scope: PromptScope,
    purpose: Purpose,
  ): Promise<PlaylistStep[]> {
    const steps: PlaylistStep[] = [];
    for (const item of parsePlaylist(playlist)) {
      steps.push(...(await this.stepsFor(item, scope, purpose).catch((error) => [problem(error)])));
    }
    return steps;
  }

  private async stepsFor(
    item: PlaylistItem,
    scope: PromptScope,
    purpose: Purpose,
  ): Promise<PlaylistStep[]> {
    switch (item.kind) {
      case 'keys':
        return [{ kind: 'keys', keys: item.keys }];
      case 'prompt':
        return [await this.promptStep(item.name, scope)];
      case 'file':
        return [await this.fileStep(item.path, scope)];
      case 'spoken':
        return item.form === 'tts' || item.form === 'tts_g'
          ? this.speechSteps(item.value, scope, purpose)
          : this.spokenSteps(item.form, item.value, scope);
    }
  }

  private async speechSteps(
    text: string,
    scope: PromptScope,
    purpose: Purpose,
  ): Promise<PlaylistStep[]> {
    try {
      if (!this.speech) throw new UserError(NO_ENGINE);
      const utterance = this.speech.speaker.prepare(text, scope.language);
      if (!utterance || purpose === 'check') return [];
      return [{ kind: 'sound', sound: await this.speech.cache.sound(utterance) }];
    } catch (error) {
      // Cut at a word, or half of a secret input would escape its mask.
      const shown = text.length > 60 ? `${text.slice(0, 60).replace(/\S*$/, '')}...` : text;
      throw new UserError(`Cannot say {tts:${shown}}: ${messageOf(error)}`, { cause: error });
    }
  }

  private async promptStep(name: string, scope: PromptScope): Promise<PlaylistStep> {
    const sound = await this.lookUp(name, scope);
    if (sound) return { kind: 'sound', sound };
    throw new UserError(`The prompt {${name}} was not found ${this.whereSought(scope)}`);
  }

  private async fileStep(path: string, scope: PromptScope): Promise<PlaylistStep> {
    checkLength(path);
    const source = await this.finder.file(path, scope.tenant);
    if (source !== undefined) return { kind: 'sound', sound: await this.media.sound(source) };

    const name = splitPath(path).at(-1) ?? '';
    const sound = await this.lookUp(name, scope);
    if (sound) return { kind: 'sound', sound };
    throw new UserError(
      `The sound file (${path}) was not found in the folders that scripts may play from, ` +
        `nor as the prompt {${name}} ${this.whereSought(scope)}`,
    );
  }

  private async spokenSteps(
    form: ValueForm,
    value: string,
    scope: PromptScope,
  ): Promise<PlaylistStep[]> {
    if (form === 'name' && value !== '') {
      const sound = await this.lookUp(`names/${value}`, scope);
      if (sound) return [{ kind: 'sound', sound }];
    }
    const names = spokenPrompts(form, value, scope.language);
    return Promise.all(names.map((name) => this.promptStep(name, scope).catch(problem)));
  }

  private async lookUp(name: string, scope: PromptScope): Promise<Sound | undefined> {
    checkLength(name);
    const key = JSON.stringify([scope.tenant, scope.extension, scope.language, name]);
    return this.lookUps.get(key, async () => {
      const source = await this.finder.prompt(name, scope);
      return source === undefined ? undefined : this.media.sound(source);
    });
  }

  private whereSought(scope: PromptScope): string {
    const subFolders = placesFor(scope).filter((place) => place.length > 0);
    const list = subFolders.map((place) => place.join('/')).join(', ');
    return `in ${this.folders.sounds} (${list} or the top), or among the built-in prompts`;
  }
}

function checkLength(name: string): void {
  if (name.length <= MAX_NAME_LENGTH) return;
  const start = JSON.stringify(`${name.slice(0, 40)}...`);
  throw new UserError(`The name ${start} is longer than ${MAX_NAME_LENGTH} characters`);
}

function problem(error: unknown): PlaylistStep {
  return { kind: 'problem', message: messageOf(error) };
}
