// The least that runs the benchmark's IVR on modesl: no timeouts, trace, log or recovery.
import console from 'node:console';
import process from 'node:process';
import modesl from 'modesl';

const [sounds, rightKeys] = process.argv.slice(2);
const [host, port] = process.env.IVRD_ESL_LISTEN.split(':');

const server = new modesl.Server({ host, port: Number(port), myevents: true }, () => {
  console.log('listening for FreeSWITCH');
});
server.on('connection::open', (connection) => connection.on('error', () => undefined));
server.on('connection::ready', (connection) => {
  const uuid = connection.getInfo().getHeader('Unique-ID');
  let keys = '';
  connection.on('esl::event::DTMF::*', (event) => {
    if (keys === '') connection.api('uuid_break', uuid);
    keys += event.getHeader('DTMF-Digit');
    if (keys.length !== 4) return;
    const prompt = keys === rightKeys ? 'right' : 'wrong';
    connection.execute('playback', `${sounds}/${prompt}.wav`, () => connection.execute('hangup'));
  });
  connection.execute('answer', '', () => connection.execute('playback', `${sounds}/menu.wav`));
});
