import { fault, ok, unchecked, warning, type Finding, type Findings } from '../../examination.js';
import type { TestChannel } from './test-channel.js';

export interface DialplanSettings {
  application: string;
  dialTemplate: string;
}

const CONTEXTS = ['ivrd', 'ivrd-leave', 'ivrd-fallback', 'ivrd-join', 'ivrd-refuse'];
const MOST_LINES = 100;
const HOW_TO_INSTALL =
  'Copy ivrd\'s dialplan/asterisk.conf to /etc/asterisk/ivrd.conf, put #include "ivrd.conf" in ' +
  'extensions.conf, and run "dialplan reload".';

export async function* examineDialplan(
  channel: TestChannel,
  modules: Set<string>,
  { application, dialTemplate }: DialplanSettings,
): Findings {
  if (!modules.has('func_dialplan')) {
    yield unchecked('the dialplan', 'Run "module load func_dialplan".');
    return;
  }
  const missing: string[] = [];
  for (const context of CONTEXTS) if (!(await exists(channel, context))) missing.push(context);
  if (missing.length > 0) {
    yield fault(`the dialplan has no context ${missing.join(', ')}`, HOW_TO_INSTALL);
  } else {
    yield ok("the dialplan has ivrd's contexts");
  }
  if (!missing.includes('ivrd')) {
    const canRead = modules.has('func_config');
    yield* examineApplication(channel, canRead ? await linesOfIvrd(channel) : [], application);
  }
  yield await examineWayOut(channel, dialTemplate);
}

async function exists(channel: TestChannel, context: string): Promise<boolean> {
  return (await channel.read(`DIALPLAN_EXISTS(${context})`)) === '1';
}

/** Read from the file, as text: a test call could end in the fall-back, and ring a person. */
async function linesOfIvrd(channel: TestChannel): Promise<string[]> {
  const lines: string[] = [];
  for (const keyword of ['exten', 'same']) {
    for (let index = 0; index < MOST_LINES; index++) {
      const line = await channel.read(`AST_CONFIG(extensions.conf,ivrd,${keyword},${index})`);
      if (line === '') break;
      lines.push(line);
    }
  }
  return lines;
}

async function* examineApplication(channel: TestChannel, lines: string[], ours: string): Findings {
  const text = lines.join('\n');
  const written = [...text.matchAll(/Stasis\(([^,)]*)/gi)].map(([, name = '']) => name);
  const isEdited = written.length > 0 && !written.some((name) => name.includes('$'));
  const otherwise = /Set\(ivrd_app=([\w.-]+)\)/.exec(text)?.[1] ?? 'ivrd';
  const named = isEdited ? written : ((await channel.read('ivrd_apps')) || otherwise).split(',');

  if (named.includes(ours)) {
    yield ok(`the dialplan offers calls to the application "${ours}"`);
  } else {
    const change = isEdited
      ? `write ${ours} in the context's Stasis()`
      : `add ${ours} to ivrd_apps in [globals], with no spaces`;
    yield fault(
      `the dialplan offers calls to "${named.join(',')}", but IVRD_ARI_APP is "${ours}"`,
      `Change IVRD_ARI_APP, or ${change}, and run "dialplan reload".`,
    );
  }
  if (written.length === 0) {
    yield unchecked(
      'whether the context ivrd was edited to name another application',
      'Load func_config, and let extensions.conf include the context with its Stasis().',
    );
  }
}

async function examineWayOut(channel: TestChannel, dialTemplate: string): Promise<Finding> {
  const context = /^Local\/[^@]+@([\w.-]+)/i.exec(dialTemplate)?.[1];
  if (!context) {
    return unchecked(`whether ${dialTemplate} reaches a phone`, 'Only a real transfer shows that.');
  }
  if (!(await exists(channel, context))) {
    const advice = context === 'ivrd-out' ? HOW_TO_INSTALL : 'Add it, or change IVRD_ARI_DIAL.';
    return fault(`the dialplan has no context ${context}, where transfers are dialled`, advice);
  }
  if (context === 'ivrd-out' && !(await exists(channel, 'ivrd-out-site'))) {
    return warning(
      'there is no context ivrd-out-site, so transfers fail unless you have edited ivrd-out',
      'Add [ivrd-out-site] to extensions.conf, with a line such as ' +
        'exten => _1XX,1,Dial(PJSIP/${EXTEN})',
    );
  }
  return ok(`transfers are dialled in the context ${context}`);
}
