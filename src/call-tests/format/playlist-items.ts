import { splitPath, withoutSoundExtension } from '../../prompts/paths.js';
import { parsePlaylist } from '../../prompts/playlist.js';

/** A playlist's items, as texts to compare. `(C:\a\welcome.ul)` and `{welcome}` are alike. */
export function itemsOf(playlist: string): string[] {
  return parsePlaylist(playlist).map((item) => {
    switch (item.kind) {
      case 'prompt':
        return `{${withoutSoundExtension(item.name)}}`;
      case 'file':
        return `{${withoutSoundExtension(splitPath(item.path).at(-1) ?? '')}}`;
      case 'spoken':
        return `{${item.form}:${item.value}}`;
      case 'keys':
        return item.keys;
    }
  });
}
