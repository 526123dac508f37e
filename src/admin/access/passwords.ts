import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { UserError } from '../../common/errors.js';

const SHORTEST = 10;
export const LONGEST_PASSWORD = 1024;
const KEY_BYTES = 32;

/** One of OWASP's recommended settings. Each hash names its own, so this can be raised. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const MAX_MEMORY_BYTES = 256 * 1024 * 1024;
const STORED = /^scrypt\$(\d+)\$(\d+)\$(\d+)\$([\w-]+)\$([\w-]{43})$/;

let turn: Promise<unknown> = Promise.resolve();

/** One at a time: scrypt shares Node's four worker threads with the files that calls read. */
function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  const options = { ...cost, maxmem: MAX_MEMORY_BYTES };
  const key = turn.then(() => {
    return new Promise<Buffer>((resolve, reject) => {
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, derived) =>
        error ? reject(error) : resolve(derived),
      );
    });
  });
  turn = key.catch(() => undefined);
  return key;
}

export async function hashPassword(password: string): Promise<string> {
  if ([...password].length < SHORTEST || password.length > LONGEST_PASSWORD) {
    throw new UserError(`A password needs ${SHORTEST} to ${LONGEST_PASSWORD} characters.`);
  }
  const salt = randomBytes(16).toString('base64url');
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt, key.toString('base64url')].join('$');
}

/** Takes as long with no hash, so that the time does not tell which accounts exist. */
export async function isPassword(password: string, hash = ''): Promise<boolean> {
  const [, N, r, p, salt = '', key] = STORED.exec(hash) ?? [];
  const cost = key ? { N: Number(N), r: Number(r), p: Number(p) } : COST;
  const derived = await derive(password, salt, cost);
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}
