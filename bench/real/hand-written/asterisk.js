// The least that runs the benchmark's IVR on ari-client: no timeouts, trace, log or recovery.
import console from 'node:console';
import process from 'node:process';
import { URL } from 'node:url';
import ari from 'ari-client';

const [sounds, rightKeys] = process.argv.slice(2);
const { origin, username, password } = new URL(process.env.IVRD_ARI_URL);
const client = await ari.connect(origin, username, password);
process.on('unhandledRejection', (error) => console.error(error));

client.on('StasisStart', async (_event, channel) => {
  const menu = client.Playback();
  let keys = '';
  async function onKey({ digit }) {
    if (keys === '') void menu.stop();
    keys += digit;
    if (keys.length !== 4) return;
    channel.removeListener('ChannelDtmfReceived', onKey);
    const verdict = client.Playback();
    verdict.once('PlaybackFinished', () => channel.hangup());
    const prompt = keys === rightKeys ? 'right' : 'wrong';
    await channel.play({ media: `sound:${sounds}/${prompt}` }, verdict);
  }
  channel.on('ChannelDtmfReceived', onKey);
  await channel.answer();
  await channel.play({ media: `sound:${sounds}/menu` }, menu);
});
await client.start(process.env.IVRD_ARI_APP);
console.log('connected to Asterisk');
