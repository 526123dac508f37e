import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { resolve } from 'node:path';
import { UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import { examine, type Report } from '../../doctor/examine.js';
import { fault, ok, unchecked, warning, type Finding } from '../../switches/examination.js';
import { count } from '../count.js';
import { endProgress, print, showProgress } from '../progress.js';
import { describeUnknown, loadSettings, type Settings } from '../settings.js';

const LABELS = { ok: 'ok', warning: 'warning', fault: 'FAULT', unchecked: 'not checked' };
const LABEL_WIDTH = 13;

function examineSettings(report: Report): Settings | undefined {
  report.begin('Settings');
  try {
    const settings = loadSettings();
    const file = resolve('.env');
    report.add(ok(existsSync(file) ? `read from ${file}` : `there is no ${file}; it is optional`));
    for (const name of settings.unknown) {
      const advice = "Check its spelling against .env.example, in ivrd's package.";
      report.add(warning(describeUnknown(name), advice));
    }
    return settings;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    for (const mistake of error.message.split(/; (?=IVRD_)/)) {
      report.add(fault(mistake, 'Correct it in .env, or in the environment, which comes first.'));
    }
    report.add(unchecked('everything else', 'Mend the settings.'));
    return undefined;
  }
}

function summary(findings: Finding[]): string {
  const total = (wanted: Finding['verdict']): number =>
    findings.filter(({ verdict }) => verdict === wanted).length;
  const counts = [count(total('fault'), 'fault'), count(total('warning'), 'warning')];
  return `${counts.join(', ')}, ${total('unchecked')} not checked.`;
}

/** Resolves to the exit code. */
export async function doctor(): Promise<number> {
  // Unlike a signal's own way, an exit removes the test files.
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
  const findings: Finding[] = [];
  const report: Report = {
    begin(subject) {
      print(subject);
      showProgress('  checking');
    },
    add(finding) {
      findings.push(finding);
      print(`  ${LABELS[finding.verdict].padEnd(LABEL_WIDTH)}${oneLine(finding.text)}`);
      if (finding.advice) print(`  ${' '.repeat(LABEL_WIDTH)}${oneLine(finding.advice)}`);
    },
  };

  const settings = examineSettings(report);
  if (settings) await examine(settings, report);
  endProgress();
  print(`\n${summary(findings)} For notes, flows and prompts, run ivrd check.`);
  return findings.some(({ verdict }) => verdict === 'fault') ? 1 : 0;
}
