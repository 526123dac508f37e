import type { Library } from './sandbox.js';

const OWNERS = ['globals', 'stringMethods', 'errorMethods'] as const;

/** Tells one sandbox of its libraries' names as scripts mention them, so the rest cost nothing. */
export class LibraryNames {
  private readonly announced = new Set<string>();

  constructor(private readonly libraries: Library[]) {}

  /** A statement to run before code with these words. Usually empty. */
  announce(words: ReadonlySet<string>): string {
    const news: [owner: string, name: string, library: string | number][] = [];
    for (const [index, library] of this.libraries.entries()) {
      for (const owner of OWNERS) {
        for (const name of library[owner] ?? []) {
          if (!words.has(name) || this.announced.has(`${owner}.${name}`)) continue;
          this.announced.add(`${owner}.${name}`);
          news.push([owner, name, 'module' in library ? library.module : index]);
        }
      }
    }
    return news.length > 0 ? `$$r.use("libraries").announce(${JSON.stringify(news)});` : '';
  }
}
