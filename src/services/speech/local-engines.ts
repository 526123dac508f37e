import { spawn } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UserError } from '../../common/errors.js';
import { withNodeSignal } from '../../common/signals.js';
import type { SpeechEngine } from './engine.js';

interface Files {
  text: string;
  wav: string;
}

interface LocalEngine {
  /** The text is never among these: it is in a file, and on standard input. */
  arguments(voice: string, files: Files): string[];
  defaultVoice(language: string): string | undefined;
}

const ENGINES = {
  'espeak-ng': {
    arguments: (voice, { text, wav }) => ['-v', voice, '-b', '1', '-f', text, '-w', wav],
    defaultVoice: (language) => language,
  },
  flite: {
    arguments: (voice, { text, wav }) => ['-voice', voice, '-f', text, '-o', wav],
    defaultVoice: (language) => (/^en(-|$)/.test(language) ? 'slt' : undefined),
  },
  piper: {
    arguments: (voice, { wav }) => ['--model', voice, '--output_file', wav],
    defaultVoice: () => undefined,
  },
} satisfies Record<string, LocalEngine>;

const COMPLAINT_CHARACTERS = 300;

export function localEngine(name: keyof typeof ENGINES, program: string = name): SpeechEngine {
  const engine: LocalEngine = ENGINES[name];
  return {
    identity: name,
    defaultVoice: (language) => engine.defaultVoice(language),
    async speak(text, voice, stop) {
      const folder = await mkdtemp(join(tmpdir(), 'ivrd-speech-'));
      try {
        const files = { text: join(folder, 'text.txt'), wav: join(folder, 'speech.wav') };
        // espeak-ng and piper read what follows [[ as phonemes.
        const line = `${text.replace(/\[(?=\[)/g, '[ ')}\n`;
        await writeFile(files.text, line);
        const args = engine.arguments(voice, files);
        await withNodeSignal(stop, (signal) => run(program, args, line, signal));
        return await readFile(files.wav).catch(() => {
          throw new UserError(`${program} wrote no sound`);
        });
      } finally {
        await rm(folder, { recursive: true, force: true });
      }
    },
  };
}

function run(program: string, args: string[], input: string, stop: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      stdio: ['pipe', 'ignore', 'pipe'],
      signal: stop,
      killSignal: 'SIGKILL',
    });
    let complaint = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      complaint = (complaint + text).slice(-COMPLAINT_CHARACTERS);
    });
    // An engine that reads the file need not read its input.
    child.stdin.on('error', () => undefined).end(input);

    child.on('error', (error: NodeJS.ErrnoException) => {
      const advice = `${program} was not found; install it, or give its path in IVRD_TTS_PROGRAM`;
      reject(error.code === 'ENOENT' ? new UserError(advice) : error);
    });
    child.on('close', (code, signal) => {
      if (code === 0) resolve();
      else reject(new UserError(`${program} ended with ${code ?? signal}: ${complaint.trim()}`));
    });
  });
}
