import sax from 'sax';

const SSML_TAG =
  /<\/?(speak|break|say-as|sub|p|s|prosody|emphasis|voice|lang|phoneme|audio|mark)(\s[^<>]*)?\/?>/i;
const PAUSES = new Set(['break', 'p', 's']);
const SPELLED = /^(characters|spell-out|verbatim|digits|telephone)$/;

/**
 * The words to say, on one line. No engine is given markup: most would read it aloud, and
 * espeak-ng would open the file that an `<audio>` names.
 */
export function plainText(text: string): string {
  const words = SSML_TAG.test(text) ? withoutSsml(text) : text;
  // espeak-ng takes commands that start with a control character.
  return words.replace(/[\p{Cc}\s]+/gu, ' ').trim();
}

function withoutSsml(ssml: string): string {
  let words = '';
  const open: { tag: sax.Tag; start: number }[] = [];
  const pause = (): void => {
    words = words.trimEnd();
    words += /[\p{L}\p{N}]$/u.test(words) ? '. ' : ' ';
  };

  const parser = sax.parser(false, { lowercase: true });
  parser.onerror = (): void => void parser.resume();
  parser.ontext = parser.oncdata = (text): void => {
    words += text;
  };
  parser.onopentag = (tag): void => {
    if (PAUSES.has(tag.name)) pause();
    open.push({ tag: tag as sax.Tag, start: words.length });
  };
  parser.onclosetag = (): void => {
    const element = open.pop();
    if (!element) return;
    const { tag, start } = element;
    words = words.slice(0, start) + spoken(tag, words.slice(start));
    if (PAUSES.has(tag.name)) pause();
  };
  parser.write(`<text>${ssml}</text>`).close();
  return words;
}

function spoken({ name, attributes }: sax.Tag, content: string): string {
  if (name === 'sub') return attributes.alias ?? content;
  if (name === 'desc') return '';
  if (name === 'say-as' && SPELLED.test(attributes['interpret-as'] ?? '')) {
    return ` ${(content.match(/[\p{L}\p{N}]/gu) ?? []).join(' ')} `;
  }
  return content;
}
