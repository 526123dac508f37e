import { messageOf, UserError } from '../common/errors.js';

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: 'this user is not allowed to',
  EPERM: 'this user is not allowed to',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of that path is a file, not a folder',
  EEXIST: 'a file is in the way',
};

const ACTIONS: Record<string, string> = { mkdir: 'make the folder', scandir: 'list', open: 'open' };

function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export function cannotWrite(file: string, error: unknown): UserError {
  return new UserError(`cannot write ${file}: ${causeOf(error)}`);
}

/** Undefined for a fault of ivrd's own, which needs its stack trace. */
export async function explain(error: unknown): Promise<string | undefined> {
  if (error instanceof UserError) return error.message;
  if (!(error instanceof Error)) return undefined;
  const { syscall, path, code = '' } = error as NodeJS.ErrnoException;
  if (syscall === 'uv_cwd') return 'the current folder has been deleted; go to another';
  if (syscall && path) return `cannot ${ACTIONS[syscall] ?? 'use'} ${path}: ${causeOf(error)}`;
  if (syscall) return error.message;
  if ('driverError' in error || /^(SQLITE|ER)_/.test(code)) {
    const failures = await import('../store/database/failures.js');
    return `the database failed: ${failures.causeOf(error)}; try ivrd doctor`;
  }
  return undefined;
}
