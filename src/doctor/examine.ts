import { messageOf } from '../common/errors.js';
import { examineAsterisk } from '../switches/asterisk/examine/examine.js';
import { addressOf } from '../switches/dialler.js';
import { fault, unchecked, type Finding, type Samples } from '../switches/examination.js';
import { examineFreeSwitch } from '../switches/freeswitch/examine/examine.js';
import { examineDatabase } from './database.js';
import { examineFolders } from './folders.js';
import { examinePorts } from './ports.js';
import { withSamples } from './samples.js';
import type { Site } from './site.js';
import { examineSpeech } from './speech.js';

export interface Report {
  /** Comes before the work on a subject, which may take a while. */
  begin(subject: string): void;
  add(finding: Finding): void;
}

const NO_SWITCH = unchecked(
  'the switch, since no setting says where it is',
  'For Asterisk, set IVRD_ARI_URL. FreeSWITCH takes calls without IVRD_ESL_URL, but only with ' +
    'it can the doctor ask about modules, the dialplan and the media folder.',
);

/** Looks for the usual mistakes. It changes nothing, and may run beside `ivrd serve`. */
export async function examine(site: Site, report: Report): Promise<void> {
  async function section(subject: string, findings: AsyncIterable<Finding>): Promise<void> {
    report.begin(subject);
    try {
      for await (const finding of findings) report.add(finding);
    } catch (error) {
      const advice = 'See that it is running and not overloaded, then try again.';
      report.add(fault(`the check broke off: ${messageOf(error)}`, advice));
    }
  }

  async function examineSwitches(samples: Samples): Promise<void> {
    for (const url of site.ariUrls) {
      const examination = { url, samples, application: site.ariApp, dialTemplate: site.ariDial };
      await section(`Asterisk at ${addressOf(url)}`, examineAsterisk(examination));
    }
    const { eslUrl: url, eslListen: listen, eslCallback: callback, eslAllow: allow } = site;
    if (!url) return;
    const examination = { url, samples, listen, callback, allow, dialTemplate: site.eslDial };
    await section(`FreeSWITCH at ${addressOf(url)}`, examineFreeSwitch(examination));
  }

  await section('Folders', examineFolders(site));
  await section('Database', examineDatabase(site));
  await section('Ports', examinePorts(site));
  if (site.speech) await section('Speech', examineSpeech(site.speech, site.limits));
  if (site.ariUrls.length > 0 || site.eslUrl) {
    await withSamples(site, examineSwitches);
  } else {
    report.begin('Switch');
    report.add(NO_SWITCH);
  }
}
