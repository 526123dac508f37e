import { createContext, Script, type Context } from 'node:vm';
import { LRUCache } from 'lru-cache';
import { DEFAULT_LIMITS, describeLimit, type Limits } from '../limits.js';
import { processorMs } from '../processor-time.js';
import { patternError } from './reader.js';
import { translateWithTree } from './translate.js';
import { waysToTry, type Node } from './tree.js';

// Java compiles this and matches only the empty text with it, but its authors mean "anything".
const ANYTHING = '^*$';

// A few milliseconds at worst. Below it a match is not worth the thread that a time limit starts.
const STEPS_WITHOUT_TIME_LIMIT = 1_000_000;

const MOST_TRIES = 3;

type Compiled = { regex: RegExp; tree: Node };

const compiled = new LRUCache<string, Compiled>({
  max: 2000,
  maxSize: 2_000_000,
  sizeCalculation: ({ regex }) => regex.source.length,
});

const timedTest = new Script('regex.test(text)');
let timedContext: Context | undefined;

function compile(pattern: string): Compiled {
  const cached = compiled.get(pattern);
  if (cached) return cached;
  const { source, flags, tree } = translateWithTree(pattern);
  try {
    const fresh = { regex: new RegExp(`^(?:${source})$`, flags), tree };
    compiled.set(pattern, fresh);
    return fresh;
  } catch {
    throw patternError(pattern, 'is too large');
  }
}

function isTimeout(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
}

function testInTime(regex: RegExp, text: string, timeoutMs: number): boolean {
  timedContext ??= createContext();
  Object.assign(timedContext, { regex, text });
  try {
    return timedTest.runInContext(timedContext, { timeout: Math.ceil(timeoutMs) }) as boolean;
  } finally {
    timedContext.text = '';
  }
}

/** Node's limit goes by the clock, so a match that a stalled machine hardly ran gets another try. */
function testInProcessorTime(regex: RegExp, text: string, limitMs: number): boolean {
  const start = processorMs();
  for (let tries = 1; ; tries++) {
    try {
      return testInTime(regex, text, limitMs);
    } catch (error) {
      const hardlyRan = processorMs() - start < limitMs / 4;
      if (!isTimeout(error) || !hardlyRan || tries === MOST_TRIES) throw error;
    }
  }
}

/**
 * Java's `Pattern.matches`. A broken pattern throws a UserError here; the matcher throws one when a
 * text takes it longer than `limits.scriptBlockMs`.
 */
export function wholeMatcher(
  pattern: string,
  limits: Limits = DEFAULT_LIMITS,
): (text: string) => boolean {
  if (pattern === ANYTHING) return () => true;
  const { regex, tree } = compile(pattern);

  return (text) => {
    const steps = waysToTry(tree, text.length) * (text.length + pattern.length);
    try {
      if (steps <= STEPS_WITHOUT_TIME_LIMIT) return regex.test(text);
      return testInProcessorTime(regex, text, limits.scriptBlockMs);
    } catch (error) {
      if (!isTimeout(error)) {
        throw patternError(pattern, `is too large to run on ${text.length} characters`);
      }
      const limit = describeLimit(limits, 'scriptBlockMs');
      throw patternError(pattern, `took too long on ${text.length} characters; ${limit}`);
    }
  };
}
