import { oneLine } from '../../common/text.js';
import { describeMoment } from '../rehearsal/describe.js';
import type { Moment } from '../rehearsal/happenings.js';
import type { TestResult } from '../run/run-test.js';

const STEPS_SHOWN = 4;
const MOMENTS_SHOWN = 12;

/** The lines of the file from `first` up to the end of the item that begins at `last`. */
function quote(lines: string[], first: number, last: number): string[] {
  const indent = (line: string): number => line.search(/\S/);
  const depth = indent(lines[last - 1] ?? '');
  let end = last;
  while (indent(lines[end] ?? '') > depth) end++;
  return lines.slice(first - 1, end).map((line, index) => {
    const number = first + index;
    return `${number < last ? ' ' : '-'} ${String(number).padStart(5)} | ${line}`;
  });
}

function transcript(moments: Moment[]): string[] {
  const lines = moments.flatMap((moment) => {
    const words = describeMoment(moment);
    return words ? [`+ ${(moment.at / 1000).toFixed(1).padStart(5)} s ${words}`] : [];
  });
  if (lines.length <= MOMENTS_SHOWN + 1) return lines;
  // The last one is the error or the end.
  const leftOut = lines.length - MOMENTS_SHOWN - 1;
  return [...lines.slice(0, MOMENTS_SHOWN), `+ (${leftOut} more)`, ...lines.slice(-1)];
}

/** Why a test failed: the steps that were done, the one that was not, and what came instead. */
export function difference(result: TestResult): string[] {
  const { test, failure, stepsDone, moments, momentsSeen } = result;
  if (!failure) return [];
  const lines = [`${test.file}:${failure.line}: ${failure.message}`];
  if (failure.line === test.steps[stepsDone]?.line) {
    const first = test.steps[Math.max(stepsDone - STEPS_SHOWN, 0)]?.line ?? failure.line;
    lines.push(...quote(test.lines, first, failure.line));
    lines.push(...transcript(moments.slice(momentsSeen)));
  } else {
    if (failure.line !== test.line) lines.push(...quote(test.lines, failure.line, failure.line));
    lines.push(...transcript(moments));
  }
  return lines.map(oneLine);
}
