import { fileURLToPath } from 'node:url';
import type { AsteriskInstallation } from './asterisk-installation.js';

const SHIPPED_DIALPLAN = fileURLToPath(new URL('../../dialplan/asterisk.conf', import.meta.url));

const MODULES = `
  res_timing_timerfd res_sorcery_astdb res_sorcery_config res_sorcery_memory pbx_config
  res_pjproject res_pjsip res_pjsip_session res_pjsip_pubsub res_pjsip_sdp_rtp res_rtp_asterisk
  res_pjsip_caller_id res_pjsip_header_funcs res_pjsip_rfc3326 res_pjsip_dlg_options
  res_pjsip_endpoint_identifier_anonymous chan_pjsip
  res_http_websocket res_websocket_client app_stasis
  res_stasis res_stasis_answer res_stasis_playback res_stasis_recording res_stasis_snoop
  res_ari res_ari_model res_ari_applications res_ari_asterisk res_ari_bridges res_ari_channels
  res_ari_endpoints res_ari_events res_ari_playbacks res_ari_recordings res_ari_sounds
  res_ari_device_states res_stasis_device_state
  bridge_simple bridge_softmix bridge_holding bridge_native_rtp chan_bridge_media
  codec_ulaw codec_alaw codec_a_mu codec_resample format_pcm format_sln format_wav
  app_dial app_echo app_exec app_playback app_senddtmf app_softhangup app_stack app_verbose
  func_callerid func_channel func_cut func_dialplan func_logic func_strings func_talkdetect
  func_config func_timeout res_clioriginate res_curl func_curl res_http_media_cache`
  .trim()
  .split(/\s+/);

/** Asterisk logs an error for each of these files that is absent. */
const LEFT_AT_DEFAULTS = [
  'acl',
  'ccss',
  'cdr',
  'cel',
  'features',
  'pjproject',
  'res_http_media_cache',
  'udptl',
  'websocket_client',
];

/** Between them, any dialled text except a single letter, which Asterisk keeps for `h` and such. */
const ANY_NUMBER = ['_[!-~].', '_[0-9*#]'];

export interface AsteriskSettings {
  installation: AsteriskInstallation;
  folder: string;
  sipPort: number;
  httpPort: number;
  calleePort: number;
  password: string;
  /** The lines of the context `ivrd-out-site`, in place of those that ring `calleePort`. */
  wayOut?: string;
}

export function asteriskConfiguration(settings: AsteriskSettings): Record<string, string> {
  return {
    ...Object.fromEntries(LEFT_AT_DEFAULTS.map((name) => [`${name}.conf`, ''])),
    'asterisk.conf': directories(settings),
    'modules.conf': `
      [modules]
      autoload = no
      ${MODULES.map((name) => `load = ${name}.so`).join('\n')}`,
    'logger.conf': `
      [general]
      dateformat = %T.%3q
      [logfiles]
      console = notice,warning,error,verbose,dtmf`,
    'http.conf': `
      [general]
      enabled = yes
      bindaddr = 127.0.0.1
      bindport = ${settings.httpPort}`,
    'ari.conf': `
      [general]
      enabled = yes
      [ivrd]
      type = user
      password = ${settings.password}`,
    'rtp.conf': `
      [general]
      rtpstart = 10000
      rtpend = 19999
      icesupport = no`,
    'indications.conf': `
      [general]
      country = us
      [us]
      description = North America
      ringcadence = 2000,4000
      ring = 440+480/2000,0/4000
      busy = 480+620/500,0/500
      congestion = 480+620/250,0/250`,
    'pjsip.conf': sip(settings),
    'extensions.conf': siteDialplan(settings),
  };
}

function directories({ installation, folder }: AsteriskSettings): string {
  const ours = ['etc', 'varlib', 'db', 'key', 'agi', 'spool', 'run', 'log', 'cache'];
  return `
    [directories]
    astmoddir = ${installation.modules}
    astdatadir = ${installation.data}
    ${ours.map((name) => `ast${name}dir = ${folder}`).join('\n')}
    [options]
    verbose = 3
    nocolor = yes`;
}

function sip({ sipPort, calleePort }: AsteriskSettings): string {
  return `
    [global]
    type = global
    allow_sending_180_after_183 = yes

    [loopback]
    type = transport
    protocol = udp
    bind = 127.0.0.1:${sipPort}

    [phone](!)
    type = endpoint
    context = lab-in
    allow = !all,ulaw,alaw
    direct_media = no
    media_address = 127.0.0.1
    bind_rtp_to_media_address = yes

    [anonymous](phone)

    [callees](phone)
    aors = callees
    from_domain = 127.0.0.1

    [callees]
    type = aor
    contact = sip:127.0.0.1:${calleePort}`;
}

/** What a site adds around the shipped dialplan: a way in, and a trunk. */
function siteDialplan({ wayOut }: AsteriskSettings): string {
  const incoming = ANY_NUMBER.map(
    (pattern) => `
      exten => ${pattern},1,GotoIf($[\${LEN(\${PJSIP_HEADER(read,X-Tenant)})} = 0]?enter)
      same => n,Set(ivrd_tenant=\${PJSIP_HEADER(read,X-Tenant)})
      same => n(enter),Goto(ivrd,\${EXTEN},1)`,
  );
  const outgoing = ANY_NUMBER.map(
    (pattern) => `
      exten => ${pattern},1,Dial(PJSIP/\${EXTEN}@callees)
      same => n,Hangup()`,
  );
  return `
    #include "${SHIPPED_DIALPLAN}"

    [lab-in]
    ${incoming.join('')}

    [ivrd-out-site]
    ${wayOut ?? outgoing.join('')}
  `;
}
