import { readdir, readFile, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { messageOf, UserError } from '../../common/errors.js';
import { decodeText, describeReadError } from '../../common/text.js';
import { parseCallTests, type CallTest } from './call-test.js';
import { mistakeAt } from './yaml-source.js';

const IS_YAML = /\.ya?ml$/i;

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const files: string[] = [];
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    if (entry.isDirectory()) files.push(...(await filesIn(path)));
    else if (IS_YAML.test(entry.name)) files.push(path);
  }
  return files.sort();
}

/** The files given, and the YAML files below the folders given; each once. */
export async function findTestFiles(paths: string[]): Promise<string[]> {
  const files = new Map<string, string>();
  for (const path of paths) {
    const found = await stat(path).catch(() => undefined);
    if (!found) throw new UserError(`there is no file or folder ${path}`);
    const inside = found.isDirectory() ? await filesIn(path) : [path];
    if (inside.length === 0) throw new UserError(`there is no .yaml or .yml file in ${path}`);
    for (const file of inside) files.set(resolve(file), file);
  }
  return [...files.values()];
}

async function readText(file: string): Promise<string> {
  try {
    return decodeText(await readFile(file));
  } catch (error) {
    throw new UserError(`${file}: ${describeReadError(error)}`);
  }
}

export async function readCallTests(file: string): Promise<CallTest[]> {
  const tests = parseCallTests(file, await readText(file));
  for (const answer of tests.flatMap(({ http }) => http)) {
    if (!answer.file) continue;
    answer.reply = await readText(resolve(dirname(file), answer.file)).catch((error) => {
      throw mistakeAt(file, answer.line, messageOf(error));
    });
  }
  return tests;
}
