/** What each prompt says, by the prompt's name. */
export type Words = Record<string, string>;

/** `series('date/month-', 'January February')` names them `date/month-1` and `date/month-2`. */
export function series(prefix: string, words: string | string[], first = 1, step = 1): Words {
  const list = typeof words === 'string' ? words.trim().split(/\s+/) : words;
  return Object.fromEntries(list.map((word, index) => [`${prefix}${first + index * step}`, word]));
}
