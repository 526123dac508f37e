import { isIP } from 'node:net';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { PACKAGE_ROOT } from '../../common/package-root.js';
import { listenAddress, wholeNumber, type Reader } from './reader.js';

export interface WebSettings {
  httpListen: { host: string; port: number };
  /** Reverse proxies whose `X-Forwarded-*` headers are believed. */
  httpProxies: string[];
  /** The built web app. */
  httpAppDir: string;
  /** How long an unused login lasts. */
  loginMs: number;
}

const HTTP_LISTEN = '127.0.0.1:8080';

const TWELVE_HOURS_MS = 12 * 60 * 60 * 1000;

function isNetwork(entry: string): boolean {
  const [, address = '', prefix = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(entry) ?? [];
  return isIP(address) !== 0 && Number(prefix) <= (isIP(address) === 6 ? 128 : 32);
}

const networks = z
  .string()
  .transform((text) => text.split(/[,\s]+/).filter(Boolean))
  .refine((entries) => entries.every(isNetwork), 'must list addresses or networks');

const folder = z.string().transform((text) => resolve(text));

export function readWebSettings(reader: Reader): WebSettings {
  return {
    httpListen: reader.read('IVRD_HTTP_LISTEN', listenAddress(HTTP_LISTEN), HTTP_LISTEN),
    httpProxies: reader.read('IVRD_HTTP_PROXIES', networks, ''),
    httpAppDir: reader.read('IVRD_HTTP_APP_DIR', folder, join(PACKAGE_ROOT, 'dist', 'designer')),
    loginMs: reader.read('IVRD_LOGIN_MS', wholeNumber, String(TWELVE_HOURS_MS)),
  };
}
