import { UserError } from '../../common/errors.js';

export type Tls = 'off' | 'prefer' | 'require' | 'verify';

export interface ServerSettings {
  dialect: 'mysql' | 'postgresql';
  host: string;
  port: number;
  database: string;
  user: string;
  password: string;
  tls: Tls;
  schema: string | undefined;
  poolSize: number;
}

export interface SqliteSettings {
  dialect: 'sqlite';
  file: string;
  poolSize: number;
}

export type Settings = ServerSettings | SqliteSettings;
export type PropertyReader = (name: string) => string | undefined;

const SERVER_POOL_SIZE = 20;
/** Each SQLite connection is a process. */
const SQLITE_POOL_SIZE = 8;
const PORTS = { mysql: 3306, postgresql: 5432 };

/** The values of `sslMode` in the three Java drivers. */
const TLS_MODES = new Map<string, Tls>([
  ['disable', 'off'],
  ['disabled', 'off'],
  ['allow', 'prefer'],
  ['prefer', 'prefer'],
  ['preferred', 'prefer'],
  ['require', 'require'],
  ['required', 'require'],
  ['trust', 'require'],
  ['verify-ca', 'verify'],
  ['verify-full', 'verify'],
  ['verify-identity', 'verify'],
]);

/** Reads `NAME.url` and its companions. No error quotes the URL, which may hold a password. */
export function readSettings(name: string, property: PropertyReader): Settings {
  const url = property(`${name}.url`)?.trim();
  if (!url) throw new UserError(`the property ${name}.url is not set`);
  const [, scheme = '', rest = ''] = /^jdbc:(\w+):(.*)$/is.exec(url) ?? [];
  switch (scheme.toLowerCase()) {
    case 'mysql':
    case 'mariadb':
      return serverSettings('mysql', rest, name, property);
    case 'postgresql':
      return serverSettings('postgresql', rest, name, property);
    case 'sqlite': {
      const file = rest.replace(/^file:/, '').replace(/\?.*/s, '');
      if (!file) throw new UserError(`the property ${name}.url names no file`);
      return { dialect: 'sqlite', file, poolSize: poolSize(name, property) ?? SQLITE_POOL_SIZE };
    }
    default:
      throw new UserError(
        `the property ${name}.url must start with jdbc:mysql:, jdbc:mariadb:, jdbc:postgresql: or jdbc:sqlite:`,
      );
  }
}

function serverSettings(
  dialect: ServerSettings['dialect'],
  rest: string,
  name: string,
  property: PropertyReader,
): ServerSettings {
  const [, address = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(rest) ?? [];
  const url = parseAddress(dialect, address);
  if (!url) {
    throw new UserError(
      `the property ${name}.url is malformed; write jdbc:${dialect}://host:port/database, with one host`,
    );
  }
  const options = parseOptions(query);
  const user = property(`${name}.user`)?.trim() || options.get('user') || decode(url.username);
  if (!user) throw new UserError(`the property ${name}.user is not set`);
  return {
    dialect,
    host: url.hostname.replace(/^\[(.*)\]$/, '$1') || 'localhost',
    port: Number(url.port || PORTS[dialect]),
    database: decode(url.pathname.slice(1)),
    user,
    password: property(`${name}.password`) || options.get('password') || decode(url.password),
    tls: tlsOf(options, name),
    schema: options.get('currentschema'),
    poolSize: poolSize(name, property) ?? SERVER_POOL_SIZE,
  };
}

function parseAddress(dialect: string, address: string): URL | undefined {
  const isBareName = dialect === 'postgresql' && /^[^/:@]+$/.test(address);
  const text = isBareName ? `db:///${address}` : `db:${address}`;
  if (!text.startsWith('db://') || !URL.canParse(text)) return undefined;
  const url = new URL(text);
  // A bare / or # in a password ends the host early.
  return url.hash || url.pathname.includes('@') || url.host.includes(',') ? undefined : url;
}

function parseOptions(query: string): Map<string, string> {
  const options = new Map<string, string>();
  // A URL copied from an XML file has its ampersands escaped.
  for (const pair of query.split(/&(?:amp;)?/)) {
    const [key = '', ...value] = pair.split('=');
    options.set(key.trim().toLowerCase(), decode(value.join('=')));
  }
  return options;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function tlsOf(options: Map<string, string>, name: string): Tls {
  const word = (key: string): string | undefined => options.get(key)?.toLowerCase();
  const mode = word('sslmode');
  if (mode) {
    const tls = TLS_MODES.get(mode.replace('_', '-'));
    if (!tls) throw new UserError(`the property ${name}.url has an unknown sslMode`);
    return tls;
  }
  const ssl = word('ssl');
  if (ssl === 'false' || word('usessl') === 'false') return 'off';
  if (ssl !== undefined || word('verifyservercertificate') === 'true') return 'verify';
  return word('usessl') === 'true' || word('requiressl') === 'true' ? 'require' : 'prefer';
}

function poolSize(name: string, property: PropertyReader): number | undefined {
  const text = property(`${name}.poolSize`)?.trim();
  if (!text) return undefined;
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new UserError(`the property ${name}.poolSize must be a number from 1 to 9999`);
}
