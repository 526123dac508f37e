import { oneLine } from '../../common/text.js';
import { escapeXml } from '../../services/http/xml.js';
import type { Verdict } from '../run/run-files.js';

function xml(text: string): string {
  return escapeXml(oneLine(text));
}

function totals(verdicts: Verdict[]): string {
  const count = (status: Verdict['status']): number =>
    verdicts.filter((verdict) => verdict.status === status).length;
  const ms = verdicts.reduce((sum, { elapsedMs }) => sum + elapsedMs, 0);
  const problems = `failures="${count('failed')}" errors="${count('broken')}"`;
  return `tests="${verdicts.length}" ${problems} time="${seconds(ms)}"`;
}

function seconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}

function testCase({ file, name, status, details, elapsedMs }: Verdict): string[] {
  const place = `classname="${xml(file)}" file="${xml(file)}"`;
  const start = `    <testcase name="${xml(name)}" ${place} time="${seconds(elapsedMs)}"`;
  if (status === 'passed') return [`${start}/>`];
  const tag = status === 'failed' ? 'failure' : 'error';
  const text = details.map(xml).join('\n');
  return [
    `${start}>`,
    `      <${tag} message="${xml(details[0] ?? '')}">${text}</${tag}>`,
    '    </testcase>',
  ];
}

/** One suite for each file. */
export function junitXml(verdicts: Verdict[]): string {
  const files = new Set(verdicts.map(({ file }) => file));
  const suites = [...files].flatMap((file) => {
    const own = verdicts.filter((verdict) => verdict.file === file);
    const start = `  <testsuite name="${xml(file)}" ${totals(own)}>`;
    return [start, ...own.flatMap(testCase), '  </testsuite>'];
  });
  const start = `<testsuites name="ivrd test" ${totals(verdicts)}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', start, ...suites, '</testsuites>\n'].join('\n');
}
