/** The modules that others use by name. Those that only hold classes are listed by the host. */
import type addresses from './addresses.js';
import type base from './base.js';
import type dates from './dates.js';
import type duration from './duration.js';
import type exceptions from './exceptions.js';
import type httpRequest from './http-request.js';
import type jsonValues from './json-values.js';
import type lists from './lists.js';
import type maps from './maps.js';
import type regions from './regions.js';

export interface JavaModules {
  'java/addresses': ReturnType<typeof addresses>;
  'java/base': ReturnType<typeof base>;
  'java/dates': ReturnType<typeof dates>;
  'java/duration': ReturnType<typeof duration>;
  'java/exceptions': ReturnType<typeof exceptions>;
  'java/http-request': ReturnType<typeof httpRequest>;
  'java/json-values': ReturnType<typeof jsonValues>;
  'java/lists': ReturnType<typeof lists>;
  'java/maps': ReturnType<typeof maps>;
  'java/regions': ReturnType<typeof regions>;
}

/** Classes by their simple names. */
export type Classes = Record<string, object>;

export type Constructor<Instance> = new (...args: unknown[]) => Instance;

/** What a calendar or a date format counts by; see `java/time/fields.ts` in the host. */
export interface Rules {
  zone: string;
  firstDayOfWeek: number;
  minimalDays: number;
  lenient: boolean;
}
