#!/usr/bin/env node
import { CommanderError } from 'commander';
import { oneLine } from '../common/text.js';
import { explain } from './mistakes.js';
import { endProgress } from './progress.js';
import { createProgram } from './usage/program.js';

const WRONG_USAGE = 2;

// A reader that leaves, as `head` does, must not cut short an import or a live call.
process.stdout.on('error', () => undefined);
process.stderr.on('error', () => undefined);
process.on('exit', endProgress);

try {
  await createProgram().parseAsync();
} catch (error) {
  endProgress();
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else {
    const mistake = await explain(error);
    console.error(mistake === undefined ? error : `ivrd: ${oneLine(mistake)}`);
    process.exitCode = 1;
  }
}
