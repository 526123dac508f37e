import { ApiError } from '../api/client.js';
import { refresh } from '../api/queries.js';

/** Reads the list again whatever the answer, so that after a refusal it shows the newer row. */
export async function saving<Result>(list: string, request: Promise<Result>): Promise<Result> {
  try {
    return await request;
  } catch (error) {
    const isStaleRow =
      error instanceof ApiError && error.body.code === 'stale' && error.body.version;
    if (!isStaleRow) throw error;
    throw new Error(`${error.message} Open it again to see the change.`, { cause: error });
  } finally {
    await refresh(list);
  }
}
