import type { Clock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import { translateJavaRegex } from '../../common/java-regex/translate.js';
import type { Limits } from '../../common/limits.js';
import type { HttpClient, HttpRequest } from '../../services/http/client.js';
import { momentObject } from '../jdbc/value-objects.js';
import { HostObject, type ImmediateMethod } from '../sandbox.js';
import { parseUri, parseUrl, resolveAddress } from './addresses.js';
import { fromBytes, toBytes, urlDecode, urlEncode } from './charsets.js';
import {
  CLASSES,
  classesIn,
  describeMissingClass,
  EXCEPTIONS,
  findClass,
  isKnownType,
} from './classes.js';
import { formatString } from './format-string.js';
import { hashOrder } from './hash-order.js';
import { JavaError } from './java-error.js';
import { readJson } from './read-json.js';
import { send } from './send.js';
import { add, rangeOf, roll } from './time/arithmetic.js';
import { FIELDS, fieldsAt, resolve } from './time/fields.js';
import { formatDate } from './time/format.js';
import { parseDate } from './time/parse.js';
import { readPattern } from './time/pattern.js';
import { defaultZone, offsetAt, rawOffsetAt, zoneId, zoneName } from './time/zones.js';
import { quoteJson, writeJson } from './write-json.js';

export interface JavaServices {
  http: HttpClient;
  clock: Clock;
  /** Ends requests and sleeps. */
  stopped: AbortSignal;
  limits: Limits;
  /** Takes what `print`, `System.out` and `printStackTrace` write. Without it, that is dropped. */
  log?: (message: string) => void;
}

/** A class's listed name and its module; null for an array type. */
function locateClass(written: string): string[] | null {
  if (!isKnownType(written)) {
    throw new JavaError('java.lang.ClassNotFoundException', describeMissingClass(written));
  }
  const name = findClass(written);
  return name ? [name, CLASSES.get(name) ?? ''] : null;
}

function translateRegex(pattern: string): ReturnType<typeof translateJavaRegex> {
  try {
    return translateJavaRegex(pattern);
  } catch (error) {
    throw new JavaError('java.util.regex.PatternSyntaxException', messageOf(error));
  }
}

/** They keep no state, so an argument of the wrong type can do no more than throw. */
const PURE_FUNCTIONS = {
  ...{ locateClass, classesIn, exceptions: () => EXCEPTIONS },
  ...{ translateRegex, formatString, hashOrder, readJson, writeJson, quoteJson },
  ...{ toBytes, fromBytes, urlEncode, urlDecode, parseUri, parseUrl, resolveAddress },
  ...{ defaultZone, zoneId, zoneName, offsetAt, rawOffsetAt },
  ...{ fieldNames: () => FIELDS, fieldsAt, resolve, add, roll, rangeOf },
  ...{ readPattern, formatDate, parseDate, momentObject },
} as unknown as Record<string, ImmediateMethod>;

/** What the classes in `guest/java` ask of the host. */
export function javaHost(services: JavaServices): HostObject {
  const { clock, stopped, log } = services;
  return new HostObject('Java', {
    immediate: {
      now: () => clock.now(),
      log(message) {
        if (typeof message === 'string') log?.(message);
      },
      ...PURE_FUNCTIONS,
    },
    blocking: {
      sleep: (ms) => clock.sleep(Number(ms) || 0, stopped),
      send: (request) => send(request as unknown as HttpRequest, services),
    },
  });
}
