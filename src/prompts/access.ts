import { join } from 'node:path';
import { PACKAGE_ROOT } from '../common/package-root.js';
import { DEFAULT_TENANT, foldName } from '../common/tenant.js';
import { isSoundFile, isWithin, realPathOf, segmentsBelow } from './paths.js';

export const BUILTIN_DIR: string = join(PACKAGE_ROOT, 'sounds', 'builtin');

/** In the sounds and recordings folders, the sub-folder with the trees of all tenants but `-`. */
export const TENANTS = 'tenants';

/** What a tenant's scripts may do with a file. */
export type Access =
  | 'record' // and play
  | 'play'
  | 'outside' // none of ivrd's business: reached only by a link in the sounds folder
  | 'closed'; // ivrd's own, or another tenant's: never reached

export interface Layout {
  data: string;
  media: string;
  recordings: string;
  temp: string;
  voicemail: string;
  sounds: string;
  builtin: string;
  fileRoots: string[];
}

/**
 * The whole confinement policy. The narrowest folders come first, so that it holds
 * however the data folder, the sounds folder and the file roots are nested.
 */
export function accessTo(layout: Layout, tenant: string, path: string): Access {
  const ifOwner = (owner: string | undefined, access: Access): Access =>
    owner !== undefined && foldName(owner) === tenant ? access : 'closed';

  if (isWithin(layout.media, path)) return 'closed';

  const inTemp = segmentsBelow(layout.temp, path);
  if (inTemp) return ifOwner(inTemp[0], 'record');

  const inVoicemail = segmentsBelow(layout.voicemail, path);
  if (inVoicemail) return ifOwner(inVoicemail[0], 'play');

  const inRecordings = segmentsBelow(layout.recordings, path);
  if (inRecordings && isTenantTree(inRecordings)) return ifOwner(inRecordings[1], 'record');
  if (inRecordings) return ifOwner(DEFAULT_TENANT, 'record');

  if (isWithin(layout.builtin, path)) return 'play';
  if (isPrivateData(layout, path)) return 'closed';

  const inSounds = segmentsBelow(layout.sounds, path);
  if (inSounds && isTenantTree(inSounds)) return ifOwner(inSounds[1], 'record');
  if (inSounds) return tenant === DEFAULT_TENANT ? 'record' : 'play';

  const inFileRoot = layout.fileRoots.some((root) => isWithin(root, path));
  return inFileRoot && tenant === DEFAULT_TENANT ? 'record' : 'outside';
}

function isTenantTree(segments: string[]): boolean {
  return foldName(segments[0] ?? '') === TENANTS;
}

/** All of the data folder is private, except sounds in a folder that the site placed inside it. */
function isPrivateData(layout: Layout, path: string): boolean {
  if (!isWithin(layout.data, path)) return false;
  const roots = layout.fileRoots.filter((root) => root !== layout.data);
  const placedInside = [layout.sounds, ...roots].filter((folder) => isWithin(layout.data, folder));
  return !isSoundFile(path) || !placedInside.some((folder) => isWithin(folder, path));
}

/** The same folders with their links followed: any of them may be a link to another disk. */
export async function realLayoutOf(layout: Layout): Promise<Layout> {
  const real = async (folder: string): Promise<string> => (await realPathOf(folder)) ?? folder;
  return {
    data: await real(layout.data),
    media: await real(layout.media),
    recordings: await real(layout.recordings),
    temp: await real(layout.temp),
    voicemail: await real(layout.voicemail),
    sounds: await real(layout.sounds),
    builtin: await real(layout.builtin),
    fileRoots: await Promise.all(layout.fileRoots.map(real)),
  };
}
