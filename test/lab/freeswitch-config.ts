import { fileURLToPath } from 'node:url';

const SHIPPED_DIALPLAN = fileURLToPath(new URL('../../dialplan/freeswitch.xml', import.meta.url));

const MODULES = [
  'logfile',
  'commands',
  'dptools',
  'dialplan_xml',
  'event_socket',
  'loopback',
  'sndfile',
  'native_file',
  'tone_stream',
  'http_cache',
  'sofia',
];

export interface FreeSwitchSettings {
  sipPort: number;
  cliPort: number;
  calleePort: number;
  eslPort: number;
  password: string;
  logFile: string;
}

export function freeSwitchConfiguration(settings: FreeSwitchSettings): string {
  return `<?xml version="1.0"?>
    <document type="freeswitch/xml">
      <X-PRE-PROCESS cmd="set" data="local_ip_v4=127.0.0.1"/>
      <X-PRE-PROCESS cmd="set" data="ivrd_socket=127.0.0.1:${settings.eslPort}"/>
      <X-PRE-PROCESS cmd="set" data="ivrd_out_context=lab-out"/>
      <section name="configuration">
        ${core(settings)}
        ${sip(settings)}
      </section>
      <section name="dialplan">
        <X-PRE-PROCESS cmd="include" data="${SHIPPED_DIALPLAN}"/>
        ${siteDialplan(settings)}
      </section>
    </document>
  `;
}

function core({ cliPort, password, logFile }: FreeSwitchSettings): string {
  return `
    <configuration name="modules.conf">
      <modules>
        ${MODULES.map((name) => `<load module="mod_${name}"/>`).join('\n')}
      </modules>
    </configuration>
    <configuration name="switch.conf">
      ${params({
        'sessions-per-second': 1000,
        'max-sessions': 5000,
        'rtp-start-port': 20000,
        'rtp-end-port': 29998,
        loglevel: 'debug',
      })}
    </configuration>
    <configuration name="logfile.conf">
      <profiles>
        <profile name="default">
          ${params({ logfile: logFile, rollover: 0 })}
          <mappings>
            <map name="all" value="debug,info,notice,warning,err,crit,alert"/>
          </mappings>
        </profile>
      </profiles>
    </configuration>
    <configuration name="http_cache.conf">
      ${params({ location: '$${cache_dir}/http', 'prefetch-thread-count': 1 })}
    </configuration>
    <configuration name="event_socket.conf">
      ${params({ 'listen-ip': '127.0.0.1', 'listen-port': cliPort, password })}
    </configuration>`;
}

function sip({ sipPort }: FreeSwitchSettings): string {
  return `
    <configuration name="sofia.conf">
      <profiles>
        <profile name="lab">
          ${params({
            context: 'lab-in',
            dialplan: 'XML',
            'sip-ip': '127.0.0.1',
            'rtp-ip': '127.0.0.1',
            'sip-port': sipPort,
            'bind-params': 'transport=udp',
            'auth-calls': false,
            'manage-presence': false,
            'inbound-codec-prefs': 'PCMU,PCMA',
            'outbound-codec-prefs': 'PCMU,PCMA',
            'dtmf-type': 'rfc2833',
            'rfc2833-pt': 101,
            'rtp-timer-name': 'soft',
          })}
        </profile>
      </profiles>
    </configuration>`;
}

/** What a site adds around the shipped dialplan: a way in, and a trunk. */
function siteDialplan({ calleePort }: FreeSwitchSettings): string {
  return `
    <context name="lab-in">
      <extension name="tenant" continue="true">
        <condition field="\${sip_h_X-Tenant}" expression=".">
          <action application="set" data="ivrd_tenant=\${sip_h_X-Tenant}"/>
        </condition>
      </extension>
      <extension name="ivrd">
        <condition>
          <action application="transfer" data="\${destination_number} XML ivrd"/>
        </condition>
      </extension>
    </context>
    <context name="lab-out">
      <extension name="callees">
        <condition>
          <action application="set" data="hangup_after_bridge=true"/>
          <action application="bridge" data="sofia/lab/\${destination_number}@127.0.0.1:${calleePort}"/>
        </condition>
      </extension>
    </context>`;
}

function params(values: Record<string, string | number | boolean>): string {
  const lines = Object.entries(values).map(
    ([name, value]) => `<param name="${name}" value="${value}"/>`,
  );
  return ['<settings>', ...lines, '</settings>'].join('\n');
}
