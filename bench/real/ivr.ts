/** The one IVR that every contender runs: a long menu, four keys, and a prompt that judges them. */
import { toneWav } from '../../test/lab/tones.js';

export const KEYS = '1234';
/** Longer than any benchmark lets a caller wait. */
export const PATIENCE_MS = 120_000;

export const TONES = { menu: 400, right: 1000, wrong: 2000 };
export type PromptName = keyof typeof TONES;

export const PROMPTS: Record<PromptName, Buffer> = {
  menu: toneWav(TONES.menu, 3000),
  right: toneWav(TONES.right, 400),
  wrong: toneWav(TONES.wrong, 400),
};

export const NOTE = `function main(ivr) {
  var keys = ivr.playAndInput('{menu}', 4, ${PATIENCE_MS}, '#');
  ivr.play(keys == '${KEYS}' ? '{right}' : '{wrong}', true);
  ivr.dropcall();
}`;

export const FLOW = {
  start: 'input',
  modules: {
    input: {
      type: 'DTMF Input',
      properties: { prompt: '{menu}', max_dtmf_length: '4', timeout: String(PATIENCE_MS) },
      jumps: [{ when: KEYS, to: 'right' }],
      next: 'wrong',
    },
    right: { type: 'Prompt', properties: { prompt: '{right}' }, next: 'end' },
    wrong: { type: 'Prompt', properties: { prompt: '{wrong}' }, next: 'end' },
    end: { type: 'Disconnect' },
  },
};
