import { BlockList, isIP } from 'node:net';
import { delimiter, resolve } from 'node:path';
import { z } from 'zod';
import { UserError } from '../common/errors.js';
import { LIMITS, type Limits } from '../common/limits.js';
import type { LogLevel } from '../common/log.js';
import type { LogFormat } from './log.js';
import { readEnvFile } from './settings/env-file.js';
import { readJobSettings, type JobSettings } from './settings/jobs.js';
import { readOutboundSettings, type OutboundSettings } from './settings/outbound.js';
import { listenAddress, Reader, wholeNumber, type Environment } from './settings/reader.js';
import { readWebSettings, type WebSettings } from './settings/web.js';

export interface Settings extends JobSettings, OutboundSettings, WebSettings {
  databaseUrl?: string;
  dataDir: string;
  soundsDir: string;
  fileRoots: string[];
  /** With no slash at its end. */
  mediaUrl?: string;
  eslListen: { host: string; port: number };
  eslAllow: BlockList;
  eslDial: string;
  ariUrls: URL[];
  ariApp: string;
  ariDial: string;
  logLevel: LogLevel;
  logFormat: LogFormat;
  limits: Limits;
  /** Names that start with `IVRD_` and mean nothing: probably misspelt. */
  unknown: string[];
}

const ESL_LISTEN = '127.0.0.1:8084';

const list = (separators: string): z.ZodType<string[], string> =>
  z.string().transform((text) =>
    text
      .split(new RegExp(`[${separators}]`))
      .map((item) => item.trim())
      .filter(Boolean),
  );

const databaseUrl = z
  .string()
  .regex(/^(mysql|mariadb):\/\//i, 'must look like mysql://user:password@host:3306/name');

const networks = list(',\\s').transform((entries, context) => {
  const allowed = new BlockList();
  for (const entry of entries) {
    const [, address = '', prefix] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    const family = isIP(address) === 6 ? 'ipv6' : 'ipv4';
    const bits = family === 'ipv6' ? 128 : 32;
    if (isIP(address) && Number(prefix ?? 0) <= bits) {
      allowed.addSubnet(address, Number(prefix ?? bits), family);
    } else {
      context.addIssue(`has "${entry}", which is no address or network such as 192.0.2.0/24`);
    }
  }
  return allowed;
});

const dialTemplate = z
  .string()
  .includes('{number}', 'must contain {number}')
  .regex(/^\S+$/, 'may not contain spaces');

// It goes into commands, where a switch would misread other characters.
const mediaUrl = z
  .string()
  .regex(/^https?:\/\/[\w.:[\]-]+(\/[\w.~/-]*)?$/, 'must look like http://192.0.2.10:8080')
  .transform((text) => text.replace(/\/+$/, ''));

// No message repeats the value, which holds a password.
const ariUrls = list(',').transform((entries, context) => {
  const urls = entries.filter((entry) => URL.canParse(entry)).map((entry) => new URL(entry));
  const isComplete = (url: URL): boolean =>
    /^https?:$/.test(url.protocol) &&
    url.username !== '' &&
    !/%(?![\da-f]{2})/i.test(url.href) &&
    /^\/(ari\/?)?$/.test(url.pathname);
  if (urls.length < entries.length || !urls.every(isComplete)) {
    context.addIssue('must look like http://user:password@host:8088; percent-encode the password');
  } else if (new Set(urls.map((url) => url.host)).size < urls.length) {
    context.addIssue('names one Asterisk twice');
  }
  return urls;
});

export function parseSettings(environment: Environment, folder: string): Settings {
  const reader = new Reader(environment);
  const read = reader.read.bind(reader);
  const path = z.string().transform((text) => resolve(folder, text));
  const paths = list(`,${delimiter}`).pipe(z.array(path));
  // FreeSWITCH reads these as a position in the file, a variable, an escape or a separator.
  const mediaPath = path.refine((text) => !/@@|\$\{|[\\;\r\n]/.test(text), {
    error: 'leads to a path with @@, ${, \\, ; or a line break, which a switch cannot open',
  });
  const application = z.string().regex(/^[\w.-]+$/, 'may have only letters, digits and . _ -');
  const level = z.enum(['debug', 'info', 'warn', 'error'], 'must be debug, info, warn or error');
  const format = z.enum(['text', 'json'], 'must be text or json');

  const settings = {
    databaseUrl: read('IVRD_DATABASE_URL', databaseUrl.optional()),
    dataDir: read('IVRD_DATA_DIR', mediaPath, 'data'),
    soundsDir: read('IVRD_SOUNDS_DIR', path, 'sounds'),
    fileRoots: read('IVRD_FILE_ROOTS', paths, ''),
    mediaUrl: read('IVRD_MEDIA_URL', mediaUrl.optional()),
    eslListen: read('IVRD_ESL_LISTEN', listenAddress(ESL_LISTEN), ESL_LISTEN),
    eslAllow: read('IVRD_ESL_ALLOW', networks, '127.0.0.0/8,::1'),
    eslDial: read('IVRD_ESL_DIAL', dialTemplate, 'loopback/{number}/ivrd-out'),
    ariUrls: read('IVRD_ARI_URL', ariUrls, ''),
    ariApp: read('IVRD_ARI_APP', application, 'ivrd'),
    ariDial: read('IVRD_ARI_DIAL', dialTemplate, 'Local/{number}@ivrd-out'),
    ...readJobSettings(reader),
    ...readOutboundSettings(reader),
    ...readWebSettings(reader),
    logLevel: read('IVRD_LOG_LEVEL', level, 'info'),
    logFormat: read('IVRD_LOG_FORMAT', format, 'text'),
    limits: Object.fromEntries(
      Object.entries(LIMITS).map(([name, { setting, default: otherwise }]) => {
        return [name, read(setting, wholeNumber, String(otherwise))];
      }),
    ) as Limits,
  };
  if (reader.mistakes.length > 0) throw new UserError(reader.mistakes.join('; '));
  const isUnknown = (name: string): boolean => name.startsWith('IVRD_') && !reader.names.has(name);
  return { ...settings, unknown: Object.keys(environment).filter(isUnknown) };
}

/** From the environment, and from `.env` in the current folder for what that leaves unset. */
export function loadSettings(): Settings {
  return parseSettings({ ...readEnvFile(resolve('.env')), ...process.env }, process.cwd());
}

export function describeUnknown(name: string): string {
  return `${name} is not a setting of ivrd's; it is ignored`;
}
