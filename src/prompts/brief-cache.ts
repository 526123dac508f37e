import { LRUCache } from 'lru-cache';

/** One answer may be built from another, and a dropped file must still be used within 2 s. */
const LIFETIME_MS = 700;

/** Remembers answers from the disk for a moment. Bounded, because keys can come from callers. */
export class BriefCache<Value> {
  private readonly answers: LRUCache<string, Promise<Value>>;

  constructor(maxEntries: number) {
    this.answers = new LRUCache({ max: maxEntries, ttl: LIFETIME_MS, ttlResolution: 0 });
  }

  get(key: string, ask: () => Promise<Value>): Promise<Value> {
    let answer = this.answers.get(key);
    if (answer === undefined) {
      answer = ask();
      this.answers.set(key, answer);
    }
    return answer;
  }

  clear(): void {
    this.answers.clear();
  }
}
