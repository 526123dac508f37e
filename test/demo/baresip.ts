import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freeTcpPort } from '../lab/ports.js';
import { dyingWithUs } from '../lab/programs.js';
import { Listener, toneWav } from '../lab/tones.js';
import { until } from '../lab/until.js';

const WAV_HEADER_BYTES = 44;

/** A phone that this project did not write. It hums one tone, and writes what it hears to a file. */
export class Baresip {
  log = '';
  private readonly folder = mkdtempSync(join(tmpdir(), 'ivrd-baresip-'));
  private child?: ChildProcess;
  private control?: Socket;

  async start(humHz: number) {
    const controlPort = await freeTcpPort();
    const modules = ['g711', 'aufile', 'aubridge', 'sndfile'];
    const applications = ['account', 'menu', 'ctrl_tcp'];
    const configuration = [
      'sip_listen 127.0.0.1:0',
      'net_interface 127.0.0.1',
      `ctrl_tcp_listen 127.0.0.1:${controlPort}`,
      `audio_source aufile,${this.folder}/hum.wav`,
      'audio_player aubridge,ear',
      'audio_alert aubridge,bell',
      `snd_path ${this.folder}`,
      'module_path /usr/lib/baresip/modules',
      ...modules.map((name) => `module ${name}.so`),
      ...applications.map((name) => `module_app ${name}.so`),
    ];
    writeFileSync(join(this.folder, 'config'), `${configuration.join('\n')}\n`);
    writeFileSync(join(this.folder, 'accounts'), '<sip:5550100@127.0.0.1>;regint=0\n');
    // It hangs up at the end of the file.
    writeFileSync(join(this.folder, 'hum.wav'), toneWav(humHz, 80_000));

    const [program, ...args] = dyingWithUs(['baresip', '-4', '-f', this.folder]);
    this.child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
    this.child.stdout?.on('data', (text) => (this.log += text));
    this.child.stderr?.on('data', (text) => (this.log += text));
    await until('baresip to start', () => this.log.includes('baresip is ready'), 60_000);
    this.control = connect(controlPort, '127.0.0.1');
    this.control.on('data', (text) => (this.log += text)).on('error', () => undefined);
  }

  command(command: string, params: string) {
    const json = JSON.stringify({ command, params });
    this.control?.write(`${json.length}:${json},`);
  }

  get heard() {
    const listener = new Listener();
    const dump = readdirSync(this.folder).find((name) => name.endsWith('-dec.wav'));
    if (!dump) return [];
    const bytes = readFileSync(join(this.folder, dump)).subarray(WAV_HEADER_BYTES);
    const length = Math.floor(bytes.length / 2);
    listener.push(Int16Array.from({ length }, (_, index) => bytes.readInt16LE(2 * index)));
    return listener.heard.map(({ sound }) => sound);
  }

  async stop() {
    this.control?.destroy();
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }
}
