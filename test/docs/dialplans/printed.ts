// What the manual prints for the switches.
import assert from 'node:assert/strict';
import { read } from '../pages.js';
import { BLOCKS, type Block } from '../snippets/blocks.js';

/** Its first line names its file. */
export const isAsteriskFile = ({ language, text }: Block) =>
  language === 'ini' && /^; \w+\.conf\n/.test(text);

export const isFreeSwitchExtension = ({ language, text }: Block) =>
  language === 'xml' && text.startsWith('<extension ');

export const isPhoneSample = ({ language, text }: Block) =>
  language === 'ts' && text.includes('placeCall(');

export const ASTERISK_FILES = BLOCKS.filter(isAsteriskFile).map((block) => ({
  ...block,
  file: block.text.slice('; '.length, block.text.indexOf('\n')),
}));

/** The piece of code within a sentence that starts so. */
export function inlineCode(page: string, start: string) {
  const pieces = read(page).match(/(?<=`)[^`\n]+(?=`)/g) ?? [];
  const piece = pieces.find((text) => text.startsWith(start));
  assert.ok(piece, `${page} has no ${start}`);
  return piece;
}
