import { fault, fetchFinding, NO_SAMPLE, ok, readFinding, unchecked } from '../../examination.js';
import type { Finding, Findings, Samples } from '../../examination.js';
import { HTTP_MODULES, RECORDING_MODULES } from './modules.js';
import type { TestChannel } from './test-channel.js';

export async function* examineMedia(
  channel: TestChannel,
  modules: Set<string>,
  samples: Samples,
): Findings {
  yield await examinePlaying(channel, modules, samples);
  yield await examineRecording(channel, modules);
}

async function examinePlaying(
  channel: TestChannel,
  modules: Set<string>,
  samples: Samples,
): Promise<Finding> {
  const needed = samples.mediaUrl ? HTTP_MODULES : ['format_wav', 'res_ari_playbacks'];
  if (!needed.every((name) => modules.has(name))) {
    return unchecked('whether it can play prompts', 'Load the modules above.');
  }
  if (samples.mediaUrl) return fetchFinding(samples, (url) => channel.fetchesSound(url));
  return samples.sound ? readFinding(await channel.plays(samples.sound), samples) : NO_SAMPLE;
}

async function examineRecording(channel: TestChannel, modules: Set<string>): Promise<Finding> {
  if (!RECORDING_MODULES.every((name) => modules.has(name))) {
    return unchecked('whether it can record', 'Load the modules above.');
  }
  if (await channel.records()) return ok('it recorded to its spool');
  return fault(
    'it cannot record to its spool, so recordings and voicemail fail',
    "Make the folder recording in its astspooldir, and give it to Asterisk's user: " +
      'install -d -o asterisk -g asterisk /var/spool/asterisk/recording',
  );
}
