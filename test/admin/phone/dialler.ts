import assert from 'node:assert/strict';
import { flowOf } from '../../call-tests/lab.js';
import type { ApiClient } from '../lab.js';

/** The body that calls a draft of these modules. */
export function draftOf(name: string, modules: Record<string, object>) {
  return { flow: name, draft: { name, definition: flowOf(modules) } };
}

/** Makes a call as a browser does. */
export async function dial(api: ApiClient, body: object) {
  const route = `/phone/calls/${(await api.post('/phone/calls', body)).id}`;
  const moments = [];
  let position = 0;
  let over = false;

  /** The next moment of that type that has those fields. */
  async function next(type: string, fields: object = {}) {
    const wanted = Object.entries({ type, ...fields });
    for (;;) {
      while (position < moments.length) {
        const moment = moments[position++];
        if (wanted.every(([name, value]) => moment[name] === value)) return moment;
      }
      assert.ok(!over, `no ${JSON.stringify(wanted)} in ${JSON.stringify(moments)}`);
      await poll();
    }
  }

  async function poll() {
    const news = await api.get(`${route}/moments?seen=${moments.length}`);
    moments.push(...news.moments);
    over = news.over;
  }

  async function end() {
    while (!over) await poll();
    return moments.findLast(({ type }) => type === 'end').outcome;
  }

  const act = async (type: string, fields = {}) =>
    (await api.post(`${route}/actions`, { type, ...fields })).done;

  return {
    route,
    moments,
    next,
    end,
    act,
    async answerWith(keys: string) {
      await next('ask', { wait: 'question' });
      await act('press', { keys });
    },
    async save() {
      await end();
      return api.post(`${route}/test`);
    },
  };
}
