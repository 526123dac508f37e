import { fault, ok, warning, type Finding } from '../../examination.js';
import type { Ari } from '../ari.js';
import { statusOf } from '../http.js';

export const TEST_CHANNEL_MODULES = ['res_ari_channels', 'res_stasis_playback', 'func_timeout'];
export const HTTP_MODULES = ['res_http_media_cache', 'res_curl', 'func_curl'];
export const RECORDING_MODULES = ['res_ari_recordings', 'res_stasis_recording', 'format_sln'];

const FOR_EVERY_CALL = [
  ...TEST_CHANNEL_MODULES,
  'app_stasis',
  'res_stasis_answer',
  'res_ari_applications',
  'res_ari_playbacks',
  'format_wav',
  'func_logic',
  'func_strings',
];

const BY_PURPOSE = {
  'every call': FOR_EVERY_CALL,
  transfers: ['res_ari_bridges', 'bridge_holding', 'bridge_simple', 'bridge_softmix'],
  recording: RECORDING_MODULES,
  'hearing silence': ['func_talkdetect'],
};

const HOW_TO_LOAD =
  'Run "module load NAME" for each, and remove any noload line for it from modules.conf.';

/** Undefined if Asterisk will not list them. */
export async function loadedModules(ari: Ari): Promise<Set<string> | undefined> {
  try {
    const all = await ari.request<{ name: string; status: string }[]>('asterisk', 'listModules');
    const running = all.filter(({ status }) => status === 'Running');
    return new Set(running.map(({ name }) => name.replace(/\.so$/, '')));
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}

export function examineModules(loaded: Set<string>, overHttp: boolean): Finding[] {
  const needs = { ...BY_PURPOSE, IVRD_MEDIA_URL: overHttp ? HTTP_MODULES : [] };
  const faults = Object.entries(needs).flatMap(([purpose, names]) => {
    const missing = names.filter((name) => !loaded.has(name));
    if (missing.length === 0) return [];
    return fault(`it lacks ${missing.join(', ')}, needed for ${purpose}`, HOW_TO_LOAD);
  });
  if (![...loaded].some((name) => name.startsWith('res_timing_'))) {
    faults.push(warning('it has no timing module, such as res_timing_timerfd', HOW_TO_LOAD));
  }
  return faults.length > 0 ? faults : [ok('it has the modules that ivrd needs')];
}
