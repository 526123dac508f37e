import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { Asterisk } from '../../test/lab/asterisk.js';
import { freeUdpPort } from '../../test/lab/ports.js';
import { until } from '../../test/lab/until.js';

/** Not 5060, which a softphone on the same machine wants for itself. */
const USUAL_SIP_PORT = 5070;
const HANG_UP_MS = 3000;

async function sipPort(): Promise<number> {
  const socket = createSocket('udp4');
  try {
    await once(socket.bind(USUAL_SIP_PORT, '127.0.0.1'), 'listening');
    return USUAL_SIP_PORT;
  } catch {
    return await freeUdpPort();
  } finally {
    await once(socket.close(), 'close');
  }
}

/** Every number rings, says its own digits, beeps, and then echoes the caller. */
function wayOut(sounds: string): string {
  return `
    exten => _[0-9*#+]!,1,Ringing()
    same => n,Wait(1)
    same => n,Answer()
    same => n,Wait(0.5)
    same => n,Set(digits=\${FILTER(0-9,\${EXTEN})})
    same => n(say),GotoIf($["\${digits}" = ""]?echo)
    same => n,Playback(${sounds}/en/number/\${digits:0:1})
    same => n,Set(digits=\${digits:1})
    same => n,Goto(say)
    same => n(echo),Playback(${sounds}/common/beep)
    same => n,Echo()`;
}

export async function startAsterisk(folder: string): Promise<Asterisk> {
  // Through a link, because the dialplan would misread a comma or & in the clone's path.
  const sounds = join(folder, 'builtin-sounds');
  symlinkSync(join(PACKAGE_ROOT, 'sounds/builtin'), sounds);
  return Asterisk.start({
    sharedDir: folder,
    sipPort: await sipPort(),
    calleePort: await freeUdpPort(),
    wayOut: wayOut(sounds),
    detached: true,
  });
}

/** Hangs up first, or the softphone would stay in its call. */
export async function stopAsterisk(asterisk: Asterisk): Promise<void> {
  try {
    await asterisk.cli('channel request hangup all');
    await until('the calls to end', async () => (await asterisk.channelCount()) === 0, HANG_UP_MS);
  } catch {
    // It is about to be killed anyway.
  }
  await asterisk.stop();
  rmSync(asterisk.logFile, { force: true });
}
