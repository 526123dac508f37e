import { lookup } from 'node:dns/promises';
import { isIPv6, type BlockList } from 'node:net';
import { networkInterfaces } from 'node:os';
import { fault, ok, warning, type Findings } from '../../examination.js';

export interface Address {
  host: string;
  port: number;
}

export interface SocketSettings {
  listen: Address;
  /** Where FreeSWITCH reaches `listen`, when something is in between. */
  callback?: Address;
  allow: BlockList;
}

const ANY_ADDRESS = ['0.0.0.0', '::'];

async function resolve(host: string): Promise<string[]> {
  const found = await lookup(host, { all: true }).catch(() => []);
  return found.map(({ address }) => address);
}

function isLoopback(address: string): boolean {
  return address === '::1' || address.startsWith('127.');
}

function isOurs(address: string): boolean {
  const interfaces = Object.values(networkInterfaces()).flat();
  return isLoopback(address) || interfaces.some((entry) => entry?.address === address);
}

async function leadsHere(
  entry: string,
  switchIsHere: boolean,
  { listen, callback }: SocketSettings,
): Promise<boolean> {
  const [, host = '', port] = /^\[?(.*?)\]?:(\d+)$/.exec(entry) ?? [];
  if (host === callback?.host && Number(port) === callback.port) return true;
  if (Number(port) !== listen.port) return false;
  const reached = (await resolve(host)).filter((address) => switchIsHere || !isLoopback(address));
  if (ANY_ADDRESS.includes(listen.host)) return reached.some(isOurs);
  return (await resolve(listen.host)).some((address) => reached.includes(address));
}

/** Compares addresses only: a test call to the dialplan's would reach a running controller. */
export async function* examineAddresses(
  named: string,
  switchHost: string,
  settings: SocketSettings,
): Findings {
  const { listen, allow } = settings;
  const switchAddresses = await resolve(switchHost);
  const switchIsHere = switchAddresses.some(isOurs);
  const entries = named.split('|').map((entry) => leadsHere(entry, switchIsHere, settings));
  if ((await Promise.all(entries)).includes(true)) {
    yield ok(`the dialplan sends calls to ${named}`);
  } else {
    const where = switchIsHere ? '' : ', on another machine';
    yield fault(
      `the dialplan sends calls to ${named}, but ivrd listens on ${listen.host}:${listen.port}${where}`,
      'Make IVRD_ESL_LISTEN and the global variable ivrd_socket in vars.xml agree, and run ' +
        '"reloadxml". Behind NAT or a proxy, put the dialplan\'s address in IVRD_ESL_CALLBACK.',
    );
  }
  if (!switchAddresses.some((address) => allow.check(address, isIPv6(address) ? 'ipv6' : 'ipv4'))) {
    yield warning(
      `IVRD_ESL_ALLOW does not admit ${switchHost}`,
      'Add it, unless its calls come from another address.',
    );
  }
}
