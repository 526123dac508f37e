import type { Dial, News, PhoneAction, PhoneMoment } from '../../admin/phone/protocol.js';
import type { SavedTest } from '../../call-tests/save/save-call.js';
import { messageOf } from '../../common/errors.js';
import { api, ApiError, apiUrl, request } from '../api/client.js';
import { Observable } from '../hooks/observable.js';
import { toastError } from '../ui/index.js';
import { Earpiece } from './earpiece.js';

const POLL_ATTEMPTS = 4;
const RETRY_MS = 1000;

export interface CallState extends News {
  /** Why the browser lost the call, or never had it. */
  problem?: string;
}

/** One call, from the browser's side. */
export class BrowserCall {
  readonly state = new Observable<CallState>({ moments: [], over: false });
  private readonly earpiece = new Earpiece((sound) => this.fetchSound(sound));
  private readonly leaving = new AbortController();
  private readonly route: Promise<string>;
  /** Actions go one at a time, or keys could overtake each other. */
  private sending: Promise<unknown> = Promise.resolve();
  private discardUrl?: string;

  constructor(readonly dial: Dial) {
    this.route = api.post<{ id: string }>('/phone/calls', dial).then(({ id }) => {
      this.discardUrl = apiUrl(`/phone/calls/${id}`);
      if (this.leaving.signal.aborted) this.discard();
      return `/phone/calls/${id}`;
    });
    this.follow().catch((error: unknown) => {
      this.earpiece.close();
      this.state.set({ ...this.state.get(), over: true, problem: messageOf(error) });
    });
  }

  act(action: PhoneAction): void {
    this.sending = this.sending
      .then(async () => api.post(`${await this.route}/actions`, action))
      .catch((error: unknown) => {
        if (!this.leaving.signal.aborted) toastError(error);
      });
  }

  async asTest(): Promise<SavedTest> {
    return api.post(`${await this.route}/test`);
  }

  /** Hangs up, and lets the server forget the call. It works while the page unloads, too. */
  discard(): void {
    this.leaving.abort();
    this.earpiece.close();
    if (!this.discardUrl) return;
    const headers = { 'x-requested-with': 'ivrd' };
    // If this is lost, the server hangs up when it misses the polls.
    fetch(this.discardUrl, { method: 'DELETE', headers, keepalive: true }).catch(() => undefined);
    this.discardUrl = undefined;
  }

  private async follow(): Promise<void> {
    const route = await this.route;
    let moments: PhoneMoment[] = [];
    while (!this.state.get().over) {
      const news = await this.poll(route, moments.length);
      for (const moment of news.moments) this.earpiece.take(moment);
      moments = [...moments, ...news.moments];
      this.state.set({ moments, over: news.over });
    }
  }

  private async poll(route: string, seen: number): Promise<News> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await api.get<News>(`${route}/moments`, { seen }, this.leaving.signal);
      } catch (error) {
        const mayPass = error instanceof ApiError && (error.status === 0 || error.status >= 500);
        if (!mayPass || attempt === POLL_ATTEMPTS) throw error;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  private async fetchSound(sound: number): Promise<ArrayBuffer> {
    const { signal } = this.leaving;
    const response = await request('GET', `${await this.route}/sounds/${sound}`, { signal });
    return response.arrayBuffer();
  }
}
