import { realClock } from '../../common/clock.js';
import { onAbort } from '../../common/signals.js';
import { Stop } from '../../common/stop.js';
import type { Flow } from '../../flows/catalogue.js';
import { VirtualClock } from '../../switches/simulator/virtual-clock.js';
import type { CallTest } from '../format/call-test.js';
import type { Step } from '../format/steps.js';
import { AnswerBook } from '../outside/answer-book.js';
import { TappedHttp } from '../outside/http-tap.js';
import { asHttpAnswer } from '../outside/soap-answers.js';
import { answeringSql } from '../outside/sql-answers.js';
import { TappedDatabases } from '../outside/sql-tap.js';
import { answeringWeb } from '../outside/web-answers.js';
import type { Moment } from '../rehearsal/happenings.js';
import { placeCall } from '../rehearsal/place-call.js';
import { Switchboard } from '../rehearsal/switchboard.js';
import type { Theatre } from '../rehearsal/theatre.js';
import { Crowd } from './crowd.js';
import { Player, type Failure } from './player.js';

/** Real time, for a call that waits on something other than its clock. */
const LONGEST_TEST_MS = 60_000;

export interface TestResult {
  test: CallTest;
  failure?: Failure;
  stepsDone: number;
  /** Up to the failure, if there is one. */
  moments: Moment[];
  /** How many of them came before the step that failed. */
  momentsSeen: number;
  flows: Set<Flow>;
  elapsedMs: number;
}

function whyNotDone(step: Step): string {
  if (step.kind !== 'press') return 'the call ended before this happened';
  return 'the call ended without asking for these keys; "interrupt" types during a prompt';
}

export async function runTest(
  theatre: Theatre,
  test: CallTest,
  stop?: AbortSignal,
): Promise<TestResult> {
  const began = performance.now();
  const board = new Switchboard(new VirtualClock(test.now ?? Date.now()));
  const stopping = new Stop();
  let momentsKept: number | undefined;
  const crowd = new Crowd(board.clock, test.setting.queues);
  const player = new Player(test, board, crowd, () => {
    momentsKept = board.moments.length;
    stopping.abort('the test has failed');
  });

  const fail = (message: string): void => player.fail(message);
  const sql = new AnswerBook(test.sql, fail);
  const web = new AnswerBook([...test.soap.map(asHttpAnswer), ...test.http], fail);
  const { databases, http } = theatre.outside;
  const outside = {
    databases: new TappedDatabases(databases, theatre.limits, answeringSql(sql)),
    http: new TappedHttp(http, answeringWeb(web, http)),
    queues: crowd,
  };

  const cancelDeadline = realClock.deadline(LONGEST_TEST_MS, () => {
    fail(`the test still ran after ${LONGEST_TEST_MS / 1000} seconds of real time`);
  });
  const unsubscribe = stop && onAbort(stop, () => fail('the test was stopped'));
  const placing = { setting: test.setting, board, outside, stop: stopping.signal };
  const { flows } = await placeCall(theatre, placing).finally(() => {
    cancelDeadline();
    unsubscribe?.();
    return crowd.close();
  });

  if (player.step) fail(whyNotDone(player.step));
  const [unvisited] = crowd.unvisited;
  if (unvisited) fail(`the call never entered "${unvisited}", which is under "queues:"`);
  const [unused] = [...sql.unused, ...web.unused];
  if (unused) player.fail('the call made no request that this answers', unused.line);

  const { failure, done: stepsDone, momentsSeen } = player;
  const moments = board.moments.slice(0, momentsKept);
  const elapsedMs = performance.now() - began;
  return { test, failure, stepsDone, moments, momentsSeen, flows, elapsedMs };
}
