import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Asterisk, missingAsterisk } from '../../test/lab/asterisk.js';
import { Exchange, NO_CALLEES, NUMBERS, type Contender } from './exchange.js';
import { KEYS, PATIENCE_MS } from './ivr.js';

export class AsteriskExchange extends Exchange<Asterisk> {
  readonly name = 'Asterisk';
  readonly ready = 'connected to Asterisk';
  readonly missing = missingAsterisk;

  async start(sounds: string): Promise<void> {
    this.switch = await Asterisk.start({ sharedDir: sounds, calleePort: NO_CALLEES });
    const { folder } = this.switch;
    appendFileSync(join(folder, 'extensions.conf'), dialplan(sounds));
    writeFileSync(join(folder, 'logger.conf'), '[logfiles]\nconsole = warning,error\n');
    for (const command of ['module load app_read.so', 'dialplan reload', 'logger reload']) {
      await this.switch.cli(command);
    }
  }

  settingsFor(contender: Contender): Record<string, string> {
    return {
      IVRD_ARI_URL: this.switch.ariUrl,
      IVRD_ARI_APP: contender,
      IVRD_ESL_LISTEN: '127.0.0.1:0',
    };
  }
}

function dialplan(sounds: string): string {
  const toIvrd = (contender: Contender): string => `
    exten => ${NUMBERS[contender]},1,Set(ivrd_apps=${contender})
    same => n,Goto(ivrd,\${EXTEN},1)`;
  return `
    [lab-in](+)
    exten => ${NUMBERS.dialplan},1,Answer()
    same => n,Read(keys,${sounds}/menu,4,,1,${PATIENCE_MS / 1000})
    same => n,Playback(${sounds}/\${IF($["\${keys}" = "${KEYS}"]?right:wrong)})
    same => n,Hangup()
    exten => ${NUMBERS['hand-written']},1,Stasis(hand-written)
    same => n,Hangup()
    ${toIvrd('flow')}
    ${toIvrd('note')}
  `;
}
