import { DateTime } from 'luxon';
import { Document, isScalar } from 'yaml';
import { DEFAULT_TENANT } from '../../common/tenant.js';
import type { HttpAnswer, SqlAnswer } from '../format/answers.js';
import { ANYTHING } from '../format/patterns.js';
import type { Moment } from '../rehearsal/happenings.js';
import type { Setting } from '../rehearsal/setting.js';
import { Disguise, mapTexts } from './disguise.js';
import { stepsOf, type Style } from './step-writer.js';

/** A call's id, and so the names of its recordings, differ each time. */
const UUID = /\b[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\b/g;
const LOOSE_QUERY_WORDS = 3;
const DRAFT_COMMENT = ' Delete "drafts" once this is published, to test the live flow.';

/** A simulated call that is over. */
export interface FinishedCall {
  name: string;
  setting: Setting;
  startedAt: number;
  moments: Moment[];
  sql: SqlAnswer[];
  http: HttpAnswer[];
  /** Those that it read. */
  properties: Map<string, string>;
}

export interface Manner extends Style {
  /** Whether secret keys and replies are replaced by stand-ins. */
  disguised: boolean;
  withDrafts: boolean;
}

function repeatable<T>(patterns: T): T {
  return mapTexts(patterns, (text) => text.replace(UUID, ANYTHING));
}

function sqlAnswer(answer: SqlAnswer, { loose }: Style, checksValues: boolean): SqlAnswer {
  const words = answer.query?.split(' ').slice(0, loose ? LOOSE_QUERY_WORDS : Infinity);
  const values = checksValues ? answer.values : undefined;
  return {
    ...answer,
    ...repeatable({ query: words?.join(' ') }),
    values: values && repeatable(values),
  };
}

function httpAnswer(answer: HttpAnswer, { loose }: Style): HttpAnswer {
  const url = loose && answer.url ? new URL(answer.url).origin : answer.url;
  return { ...answer, ...repeatable({ url }) };
}

/** Without what only the designer and `.bivr` need. */
function bareFlow(json: string): unknown {
  return JSON.parse(json, (key, value: unknown) =>
    typeof value === 'object' && ['position', 'brekeke'].includes(key) ? undefined : value,
  );
}

function unlessEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** The YAML of a test that makes the call again, and whether it has stand-ins for secrets. */
export function writeTest(call: FinishedCall, manner: Manner): { yaml: string; hid: boolean } {
  const disguise = new Disguise(call.properties);
  const moments = manner.disguised
    ? disguise.addCall(call.moments, call.sql, call.http)
    : call.moments;
  // A value may be a secret's hash.
  const checksValues = !manner.loose && !disguise.isInUse;
  const script = {
    steps: repeatable(stepsOf(moments, manner)),
    sql: unlessEmpty(call.sql.map((answer) => sqlAnswer(answer, manner, checksValues))),
    http: unlessEmpty(call.http.map((answer) => httpAnswer(answer, manner))),
  };

  const { tenant, drafts = {}, ...setting } = call.setting;
  const document = new Document({
    name: call.name,
    ...setting,
    tenant: tenant === DEFAULT_TENANT ? undefined : tenant,
    now: DateTime.fromMillis(call.startedAt).toISO({ suppressMilliseconds: true }),
    ...mapTexts(script, (text) => disguise.hide(text)),
  });
  if (manner.withDrafts) {
    const flows = Object.entries(drafts).map(([name, json]) => [name, bareFlow(json)] as const);
    const pair = document.createPair('drafts', Object.fromEntries(flows));
    if (isScalar(pair.key)) pair.key.commentBefore = DRAFT_COMMENT;
    document.add(pair);
  }
  return { yaml: document.toString({ lineWidth: 0 }), hid: disguise.isInUse };
}
