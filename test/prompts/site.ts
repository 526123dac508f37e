import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { DEFAULT_LIMITS } from '../../src/common/limits.js';
import { Folders } from '../../src/prompts/folders.js';
import { Prompts } from '../../src/prompts/prompts.js';
import { tone, wav } from './audio.js';

const SCOPE = { tenant: '-', extension: '2020', language: 'en' };

/** An installation in a folder of its own. Paths are relative to that folder. */
class Site {
  root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'ivrd-prompts-')));
  folders;
  prompts;

  constructor({ data = 'data', sounds = 'sounds', roots = [], limits = {}, scratch = '' } = {}) {
    this.folders = new Folders({
      dataDir: this.path(data),
      soundsDir: this.path(sounds),
      fileRoots: roots.map((root) => this.path(root)),
    });
    const options = scratch ? { scratchDir: this.path(scratch) } : {};
    this.prompts = new Prompts(this.folders, { ...DEFAULT_LIMITS, ...limits }, options);
  }

  path(name) {
    return resolve(this.root, name);
  }

  put(name, content = wav(tone(1000))) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
    return this.path(name);
  }

  link(name, target) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(this.path(target), this.path(name));
  }

  resolve(playlist, scope = {}) {
    return this.prompts.resolve(playlist, { ...SCOPE, ...scope });
  }

  async sound(playlist, scope = {}) {
    return (await this.onlyStep('sound', playlist, scope)).sound;
  }

  async source(playlist, scope = {}) {
    return relative(this.root, (await this.sound(playlist, scope)).source);
  }

  async problem(playlist, scope = {}) {
    return (await this.onlyStep('problem', playlist, scope)).message;
  }

  private async onlyStep(kind, playlist, scope) {
    const steps = await this.resolve(playlist, scope);
    const kinds = steps.map((step) => step.kind);
    assert.deepEqual(kinds, [kind], `${playlist} gave ${JSON.stringify(steps)}`);
    return steps[0];
  }
}

/** Call inside `describe`. The sites that the returned function makes are removed after each test. */
export function useSites() {
  const sites: Site[] = [];
  afterEach(() => {
    for (const site of sites.splice(0)) fs.rmSync(site.root, { recursive: true });
  });
  return (options = {}) => {
    const site = new Site(options);
    sites.push(site);
    return site;
  };
}
