import { constants, existsSync } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { Folders } from '../prompts/folders.js';
import { fault, ok, unchecked, warning } from '../switches/examination.js';
import type { Finding, Findings } from '../switches/examination.js';
import { dropFolderOf } from '../switches/freeswitch/drop-file.js';
import type { Site } from './site.js';

const READ = constants.R_OK | constants.X_OK;
const WRITE = READ | constants.W_OK;

export const HOW_TO_INIT = 'Run the doctor in the folder where ivrd runs, or run "ivrd init" here.';

async function allows(folder: string, mode: number): Promise<boolean> {
  try {
    await access(folder, mode);
    return true;
  } catch {
    return false;
  }
}

async function problemOf(
  folder: string,
  mode: number,
  ifAbsent: string,
): Promise<Finding | undefined> {
  const details = await stat(folder).catch((error: NodeJS.ErrnoException) => error);
  if (details instanceof Error && details.code !== 'EACCES') {
    return fault(`there is no folder ${folder}`, ifAbsent);
  }
  if (!(details instanceof Error) && !details.isDirectory()) {
    return fault(`${folder} is a file, not a folder`, 'Move it away, or change the setting.');
  }
  if (await allows(folder, mode)) return undefined;
  return fault(
    `this user cannot ${mode === WRITE ? 'write to' : 'read'} ${folder}`,
    "Run the doctor as ivrd's user, or give that user the folder with chown -R.",
  );
}

/** ivrd sets the mode of FreeSWITCH's folder before each recording, which only its owner may do. */
async function problemOfRecording(mediaDir: string): Promise<Finding | undefined> {
  const folder = dropFolderOf(mediaDir);
  const details = await stat(folder).catch(() => undefined);
  const uid = process.getuid?.() ?? 0;
  if (!details || uid === 0 || details.uid === uid) return undefined;
  return fault(
    `this user does not own ${folder}, so recordings and voicemail on FreeSWITCH fail`,
    "Give it to ivrd's user with chown, not to the switch's. ivrd opens each file in it to the switch.",
  );
}

export async function* examineFolders(site: Site): Findings {
  const { dataDir, soundsDir, fileRoots, httpAppDir } = site;
  const { media } = new Folders(site);
  const found = [
    (await problemOf(dataDir, WRITE, HOW_TO_INIT)) ??
      (await problemOf(media, WRITE, HOW_TO_INIT)) ??
      (await problemOfRecording(media)),
    await problemOf(soundsDir, READ, HOW_TO_INIT),
  ];
  for (const root of fileRoots) {
    found.push(await problemOf(root, READ, 'Make it, or take it out of IVRD_FILE_ROOTS.'));
  }
  const problems = found.filter((problem) => problem !== undefined);
  yield* problems;
  if (problems.length === 0) {
    yield ok(`data is in ${dataDir}, and prompts are in ${soundsDir}`);
    yield* examineRights(site);
  }
  if (!existsSync(join(httpAppDir, 'index.html'))) {
    yield warning(
      `there is no web app in ${httpAppDir}`,
      'In a clone, run "npm run build". Otherwise unset IVRD_HTTP_APP_DIR, or install ivrd again.',
    );
  }
}

async function* examineRights({ dataDir, soundsDir }: Site): Findings {
  if (!(await allows(soundsDir, WRITE))) {
    const advice = 'To upload or record prompts, give that user the folder with chown -R.';
    yield warning(`this user cannot write to ${soundsDir}`, advice);
  }
  const { uid } = await stat(dataDir);
  if (process.getuid?.() === 0 && uid !== userInfo().uid) {
    const advice = `Root may do anything. Run the doctor as ivrd's user: sudo -u '#${uid}' ivrd doctor`;
    yield unchecked("whether ivrd's own user can use these folders", advice);
  }
}
