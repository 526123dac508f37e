import { confirm } from '../ui/index.js';
import { ApiError } from './client.js';

type Version = string | null;

/** Saves. If somebody else did meanwhile, asks before overwriting them; undefined means no. */
export async function saveOrAsk<Saved>(
  version: Version,
  save: (version: Version) => Promise<Saved>,
): Promise<Saved | undefined> {
  try {
    return await save(version);
  } catch (error) {
    if (!(error instanceof ApiError) || error.body.code !== 'stale') throw error;
    const agreed = await confirm({
      title: 'Overwrite the other change?',
      message: `${error.message} To see it as it is now, cancel and discard your edits.`,
      action: 'Overwrite',
      danger: true,
    });
    return agreed ? saveOrAsk(error.body.version ?? null, save) : undefined;
  }
}
