import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { IVRD, Workspace } from '../cli/workspace.js';
import type { Callee, Phone } from '../lab/phone.js';
import { dyingWithUs } from '../lab/programs.js';
import { Callees, placeCall } from '../lab/sip/index.js';
import { toneWav } from '../lab/tones.js';
import { until } from '../lab/until.js';
import { OPERATOR, type Pbx, type Seat } from './pbx.js';

export const TONES = { short: 400, long: 800, caller: 1000, callee: 1100 };
/** Long enough for a loaded machine, and short enough to wait for. */
export const DEAD_MAN_MS = 5000;
export const PATIENCE_MS = 30_000;

/** Several controllers start at once here, which takes long on a busy machine. */
const START_PATIENCE_MS = 90_000;

export type Server = ReturnType<typeof startController>;

/** Unlike `Workspace.serve`, it does not wait, and even a frozen one dies with the tests. */
function startController(site: Workspace, settings: Record<string, string>) {
  const [program, ...args] = dyingWithUs([process.execPath, IVRD, 'serve']);
  const anyPorts = { IVRD_ESL_LISTEN: '127.0.0.1:0', IVRD_HTTP_LISTEN: '127.0.0.1:0' };
  const env = { PATH: process.env.PATH, ...anyPorts, ...settings };
  const child = spawn(program, args, { cwd: site.folder, env });
  const server = { child, output: '', exited: once(child, 'exit') };
  child.stdout.on('data', (text) => (server.output += text));
  child.stderr.on('data', (text) => (server.output += text));
  return server;
}

export function addSounds(site: Workspace) {
  site.write('sounds/short.wav', toneWav(TONES.short, 400));
  site.write('sounds/long.wav', toneWav(TONES.long, 60_000));
}

/** A real switch, its phones, and controllers that are real processes. */
export class Office<Kind extends Pbx = Pbx> {
  site!: Workspace;
  callees!: Callees;
  private phones: Phone[] = [];
  private servers: Server[] = [];
  private numbers = 0;

  constructor(readonly pbx: Kind) {}

  async open() {
    this.site = new Workspace();
    this.callees = await Callees.listen();
    addSounds(this.site);
    await Promise.all([
      this.site.run(['init']),
      this.pbx.start(this.site.folder, this.callees.port),
    ]);
  }

  async close() {
    await this.pbx.switch?.stop();
    await this.tidy();
    await this.callees.close();
    this.site.remove();
  }

  /** Ends every call and controller. */
  async tidy() {
    for (const phone of [...this.phones.splice(0), ...this.callees.calls.splice(0)]) phone.hangUp();
    for (const { child, exited } of this.servers.splice(0)) {
      child.kill('SIGKILL');
      await exited;
    }
  }

  /** Adds an extension, which a controller that starts later knows at once. */
  script(body: string) {
    const number = String(3000 + ++this.numbers);
    this.site.addScript(number, body);
    return number;
  }

  async serve(seat: Seat = 0, settings: Record<string, string> = {}, site = this.site) {
    const server = startController(site, { ...this.pbx.settingsFor(seat), ...settings });
    this.servers.push(server);
    await logs(server, 'listening for FreeSWITCH', 1, START_PATIENCE_MS);
    await logs(server, `connected to ${this.pbx.name}`);
    return server;
  }

  /** Each caller has a number of their own, by which the phones that they reach are found. */
  call(number: string, port = this.pbx.switch.sipPort) {
    const from = String(5_550_000 + ++this.numbers);
    const caller = Object.assign(placeCall({ port, number, from }), { callerId: from });
    this.phones.push(caller);
    return caller;
  }

  async rings(number: string, { callerId }: { callerId: string }, withinMs = PATIENCE_MS) {
    const find = () =>
      this.callees.calls.find((callee) => callee.number === number && callee.from === callerId);
    await until(`${number} to ring for ${callerId}`, () => find() !== undefined, withinMs);
    return find() as Callee;
  }

  async answers(number: string, caller: { callerId: string }, withinMs?: number) {
    const callee = await this.rings(number, caller, withinMs);
    callee.answer();
    return callee;
  }

  reachesOperator(caller: { callerId: string }, withinMs?: number) {
    return this.answers(OPERATOR, caller, withinMs);
  }
}

export function logs(server: Server, text: string, times = 1, withinMs = PATIENCE_MS) {
  const hasLogged = () => server.output.split(text).length > times;
  return until(`"${text}"`, hasLogged, withinMs).catch((error) => {
    throw new Error(`${error.message}; ivrd logged:\n${server.output}`);
  });
}

export function heardFor(phone: Phone, hz: number) {
  return phone.heard.reduce((total, { sound, ms }) => total + (sound === hz ? ms : 0), 0);
}

/** Waits until the phone has heard more of a tone than it has so far. */
export function hears(phone: Phone, hz: number) {
  const before = heardFor(phone, hz);
  return until(`${hz} Hz`, () => heardFor(phone, hz) >= before + 100, PATIENCE_MS);
}

export async function talk(caller: Phone, callee: Phone) {
  caller.speak(TONES.caller);
  callee.speak(TONES.callee);
  await Promise.all([hears(caller, TONES.callee), hears(callee, TONES.caller)]);
}

export function dropped(phone: Phone) {
  return until('the call to end', () => phone.ended, PATIENCE_MS);
}

/** Adds the hooks to the suite that is being described. */
export function officeWith<Kind extends Pbx>(pbx: Kind) {
  const office = new Office(pbx);
  before('start the switch', () => office.open());
  afterEach('end calls and controllers', () => office.tidy());
  after('stop the switch', () => office.close());
  return office;
}
