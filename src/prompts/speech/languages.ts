import { foldName } from '../../common/tenant.js';

export type BuiltinLanguage = 'en' | 'ja';

/** `en-US` is looked up in `en-us`, then in `en`. */
export function languageFolders(language: string): string[] {
  return [...new Set([foldName(language), baseLanguage(language)])].filter((name) => name !== '');
}

/** English stands in for a language that has no built-in prompts. */
export function builtinLanguage(language: string): BuiltinLanguage {
  return baseLanguage(language) === 'ja' ? 'ja' : 'en';
}

function baseLanguage(language: string): string {
  return foldName(language).replace(/[-_].*/s, '');
}
