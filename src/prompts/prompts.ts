import { messageOf, UserError } from '../common/errors.js';
import type { Limits } from '../common/limits.js';
import { BriefCache } from './brief-cache.js';
import { Finder, placesFor } from './finder.js';
import type { Folders } from './folders.js';
import { MediaCache } from './media-cache.js';
import { splitPath } from './paths.js';
import { parsePlaylist } from './playlist.js';
import type { PlaylistItem, SpokenForm } from './playlist.js';
import { Recorder } from './recorder.js';
import { Scratch } from './scratch.js';
import { SoundTree } from './sound-tree.js';
import type { PlaylistStep, PromptScope, Sound } from './sound.js';
import { spokenPrompts } from './speech/spoken.js';

export interface PromptsOptions {
  /** For simulated calls: recordings that would change a prompt, mailbox or file go here. */
  scratchDir?: string;
}

const MAX_LOOK_UPS = 10_000;
const MAX_NAME_LENGTH = 1024;

/** Turns playlists into files that a switch can play, and stores recordings. */
export class Prompts {
  private readonly lookUps = new BriefCache<Sound | undefined>(MAX_LOOK_UPS);
  private readonly media: MediaCache;
  private readonly finder: Finder;
  private readonly recorder: Recorder;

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
  }

  /** Rejects only when the playlist is malformed. An item that cannot be played is a `problem`. */
  async resolve(playlist: string, scope: PromptScope): Promise<PlaylistStep[]> {
    const steps: PlaylistStep[] = [];
    for (const item of parsePlaylist(playlist)) {
      steps.push(...(await this.stepsFor(item, scope).catch((error) => [problem(error)])));
    }
    return steps;
  }

  /** Ten seconds of it. */
  silence(): Promise<Sound> {
    return this.media.silence();
  }

  /** `pcm` is 8 kHz, 16-bit little-endian mono. Returns the file written, playable at once. */
  async saveRecording(file: string, pcm: Buffer): Promise<string> {
    const written = await this.recorder.save(file, pcm);
    if (await this.folders.isPromptFile(file)) this.lookUps.clear();
    return written;
  }

  private async stepsFor(item: PlaylistItem, scope: PromptScope): Promise<PlaylistStep[]> {
    switch (item.kind) {
      case 'keys':
        return [{ kind: 'keys', keys: item.keys }];
      case 'prompt':
        return [await this.promptStep(item.name, scope)];
      case 'file':
        return [await this.fileStep(item.path, scope)];
      case 'spoken':
        return this.spokenSteps(item.form, item.value, scope);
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
    form: SpokenForm,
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
    const sound = await this.lookUps.get(key, async () => {
      const source = await this.finder.prompt(name, scope);
      return source === undefined ? undefined : this.media.sound(source);
    });
    return sound && this.media.ensure(sound);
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
