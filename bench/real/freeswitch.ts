import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FreeSwitch, missingFreeSwitch } from '../../test/lab/freeswitch.js';
import { freeTcpPort } from '../../test/lab/ports.js';
import { CONTENDERS, Exchange, NO_CALLEES, NUMBERS, type Contender } from './exchange.js';
import { KEYS, PATIENCE_MS } from './ivr.js';

const WAY_IN = '<context name="lab-in">';

type Action = [application: string, data: string];

export class FreeSwitchExchange extends Exchange<FreeSwitch> {
  readonly name = 'FreeSWITCH';
  readonly ready = 'listening for FreeSWITCH';
  readonly missing = missingFreeSwitch;
  private readonly addresses = new Map<Contender, string>();

  async start(sounds: string): Promise<void> {
    this.switch = await FreeSwitch.start({
      sharedDir: sounds,
      calleePort: NO_CALLEES,
      eslPort: 0,
      realtime: true,
    });
    for (const contender of CONTENDERS) {
      this.addresses.set(contender, `127.0.0.1:${await freeTcpPort()}`);
    }
    const extensions = CONTENDERS.map((contender) =>
      extension(NUMBERS[contender], this.actionsOf(contender, sounds)),
    );
    const file = join(this.switch.folder, 'freeswitch.xml');
    const configuration = readFileSync(file, 'utf8');
    writeFileSync(
      file,
      configuration.replace(WAY_IN, () => WAY_IN + extensions.join('')),
    );
    await this.switch.cli('reloadxml');
    await this.switch.cli('fsctl loglevel warning');
  }

  settingsFor(contender: Contender): Record<string, string> {
    return { IVRD_ESL_LISTEN: this.addresses.get(contender) ?? '' };
  }

  private actionsOf(contender: Contender, sounds: string): Action[] {
    const address = this.addresses.get(contender);
    if (contender === 'dialplan') {
      return [
        ['answer', ''],
        ['read', `4 4 ${sounds}/menu.wav keys ${PATIENCE_MS} #`],
        ['playback', `${sounds}/\${cond(\${keys} == ${KEYS} ? right : wrong)}.wav`],
        ['hangup', ''],
      ];
    }
    if (contender === 'hand-written') return [['socket', `${address} async full`]];
    return [
      ['set', `ivrd_socket=${address}`],
      ['transfer', `${NUMBERS[contender]} XML ivrd`],
    ];
  }
}

function extension(number: string, actions: Action[]): string {
  const lines = actions.map(([name, data]) => `<action application="${name}" data="${data}"/>`);
  return `
    <extension name="${number}">
      <condition field="destination_number" expression="^${number}$">${lines.join('')}</condition>
    </extension>`;
}
